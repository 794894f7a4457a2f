// First-fit as an online program: it answers each edge before it reads the next line.
//
//     c++ -O2 -o online examples/online.cpp
//     wecol check --online --expect same-as:first-fit -- ./online
#include <cstdint>
#include <iostream>
#include <map>
#include <string>
#include <vector>

// Put your own colorer in its place. Weights are whole numbers up to 2^53, so sums are exact.
class FirstFit {
  public:
    explicit FirstFit(std::int64_t capacity) : capacity_(capacity) {}

    std::size_t add_edge(std::int64_t u, std::int64_t v, std::int64_t weight) {
        std::vector<std::int64_t> &at_u = loads_[u], &at_v = loads_[v];
        for (std::size_t color = 0;; color++) {
            if (color == at_u.size()) at_u.push_back(0);
            if (color == at_v.size()) at_v.push_back(0);
            if (at_u[color] + weight <= capacity_ && at_v[color] + weight <= capacity_) {
                at_u[color] += weight;
                at_v[color] += weight;
                return color;
            }
        }
    }

  private:
    std::int64_t capacity_;
    std::map<std::int64_t, std::vector<std::int64_t>> loads_;  // by vertex, then by color
};

// The number under a key. The online messages are flat, so this is all the JSON that they need.
std::int64_t number(const std::string &line, const std::string &key) {
    const std::string label = '"' + key + "\":";
    return std::stoll(line.substr(line.find(label) + label.size()));
}

int main() {
    FirstFit colorer(1);
    for (std::string line; std::getline(std::cin, line);) {
        if (line.find(R"("type":"start")") != std::string::npos) {
            colorer = FirstFit(number(line, "capacity"));
        } else if (line.find(R"("type":"edge")") != std::string::npos) {
            std::int64_t u = number(line, "u"), v = number(line, "v");
            std::size_t color = colorer.add_edge(u, v, number(line, "weight"));
            std::cout << R"({"color":)" << color << "}" << std::endl;  // endl flushes
        } else {
            std::cerr << "this program is online: give wecol --online\n";
            return 1;
        }
    }
}

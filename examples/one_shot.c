/* First-fit as a one-shot program: it reads one case, prints a color for each edge, and exits.
 *
 *     cc -O2 -o one_shot examples/one_shot.c
 *     wecol check --one-shot --expect same-as:first-fit -- ./one_shot
 */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long long *load; /* by color, from 0 */
    long colors;
} Vertex;

/* A color's load at a vertex. The array grows as higher colors come up. */
static long long *load(Vertex *vertex, long color) {
    if (color >= vertex->colors) {
        vertex->load = realloc(vertex->load, (2 * color + 1) * sizeof *vertex->load);
        if (!vertex->load) exit(1);
        while (vertex->colors <= 2 * color) vertex->load[vertex->colors++] = 0;
    }
    return &vertex->load[color];
}

int main(void) {
    long vertices, edges, u, v;
    long long capacity, weight; /* up to 2^53 */
    if (scanf("%ld %ld %lld", &vertices, &edges, &capacity) != 3) return 1;
    Vertex *at = calloc(vertices + 1, sizeof *at);
    if (!at) return 1;
    while (edges-- > 0) {
        if (scanf("%ld %ld %lld", &u, &v, &weight) != 3) return 1;
        long color = 0;
        while (*load(&at[u], color) + weight > capacity || *load(&at[v], color) + weight > capacity)
            color++;
        *load(&at[u], color) += weight;
        *load(&at[v], color) += weight;
        printf("%ld\n", color);
    }
    while (vertices-- > 0) free(at[vertices].load);
    free(at);
    return 0;
}

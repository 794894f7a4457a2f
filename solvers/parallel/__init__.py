"""Several jobs on one instance. The caller's process is job 1, and each other job is a process.

Every job has an incumbent and a driver of its own. A worker tells job 1 of each find, and job 1
passes on what its incumbent has accepted. Only that incumbent's result reaches the caller.

News is taken in only between turns, as a technique counts on the question staying put during one.

- By the clock, no job waits for another. News that changes the question cuts a turn short.
- Under a work limit, or with no limit at all, news is taken in only at *meetings*, which every job
  comes to at fixed points of its own work. So what a job knows never depends on who is faster.
"""

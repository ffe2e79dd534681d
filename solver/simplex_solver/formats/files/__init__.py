"""The files of other solvers: MPS, CPLEX LP, lp_solve LP and LINDO."""

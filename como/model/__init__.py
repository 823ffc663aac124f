"""The CoMo model: schedule, contacts, kernel, solvers and results."""

"""Scripts that measure speed. docs/benchmarks.md holds their figures."""

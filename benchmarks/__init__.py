"""Speed, memory and validation figures. Run one from the root: python -m benchmarks.model"""

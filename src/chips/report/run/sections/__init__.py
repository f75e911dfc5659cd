"""The parts of a run's report. Each takes the results and yields its tables, figures and remarks."""

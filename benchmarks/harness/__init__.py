"""Times Backmix against its peers at equal achieved error. docs/performance.md has the method."""

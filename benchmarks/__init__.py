"""`python3 build.py benchmark`: every speed target, each beside its baseline in the same run."""

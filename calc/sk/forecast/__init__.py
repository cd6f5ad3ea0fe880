"""A well over its life: volumes from a decline, each month by the ordinary rule, and the totals."""

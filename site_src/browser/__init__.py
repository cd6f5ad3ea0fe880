"""Python that runs in the browser on top of `calc`. The builder uses it too, for the worked examples."""

"""The site: its builder, guide, worked examples, templates and assets."""

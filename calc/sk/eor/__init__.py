"""Part VI: the royalty on enhanced oil recovery projects."""

from site_src.builder.cli import main

raise SystemExit(main())

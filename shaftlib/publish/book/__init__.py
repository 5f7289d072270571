"""The course as a static site: mdBook builds it, and this turns notebooks into its chapters."""

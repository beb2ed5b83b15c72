tae_test(tae_pdf_parser)

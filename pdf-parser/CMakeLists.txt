tae_library(tae_pdf_parser . tae_globals)
target_link_libraries(tae_pdf_parser PRIVATE taocpp::pegtl)

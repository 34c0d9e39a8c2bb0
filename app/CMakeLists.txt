plenum_sources(sources .)
add_executable(plenum ${sources})
target_link_libraries(plenum PRIVATE plenum_ui CLI11::CLI11)
target_compile_definitions(plenum PRIVATE PLENUM_VERSION="${PROJECT_VERSION}")

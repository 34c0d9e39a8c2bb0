plenum_sources(sources .)
add_library(plenum_ui STATIC ${sources})
set_target_properties(plenum_ui PROPERTIES AUTOMOC ON)
target_link_libraries(plenum_ui PUBLIC plenum_net plenum_editing Qt6::Widgets
                      PRIVATE Qt6::Svg Qt6::Concurrent Qt6::PrintSupport Qt6::DBus PkgConfig::GRAPHVIZ)
target_precompile_headers(plenum_ui PRIVATE <QtWidgets> <algorithm> <bitset> <chrono> <deque> <ranges> <set>
                          <unordered_map> <unordered_set> <variant>)

foreach(folder matrices resources/icons)
    get_filename_component(name ${folder} NAME)
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*)
    qt_add_resources(plenum_ui ${name} PREFIX /${name} BASE ${PROJECT_SOURCE_DIR}/${folder} FILES ${files})
endforeach()

plenum_sources(sources .)
add_library(plenum_ui STATIC ${sources})
set_target_properties(plenum_ui PROPERTIES AUTOMOC ON)
target_link_libraries(plenum_ui PUBLIC plenum_net plenum_records plenum_editing Qt6::Widgets
                      PRIVATE Qt6::Svg Qt6::Concurrent Qt6::PrintSupport Qt6::DBus PkgConfig::GRAPHVIZ)
target_precompile_headers(plenum_ui PRIVATE <QtWidgets> <algorithm> <bitset> <chrono> <deque> <ranges> <set>
                          <unordered_map> <unordered_set> <variant>)

find_program(LRELEASE NAMES lrelease lrelease-qt6 HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} REQUIRED)
set(danish ${PROJECT_SOURCE_DIR}/resources/translations/plenum_da.ts)
add_custom_command(OUTPUT plenum_da.qm COMMAND ${LRELEASE} -silent ${danish} -qm plenum_da.qm DEPENDS ${danish})
qt_add_resources(plenum_ui translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR}
                 FILES ${CMAKE_CURRENT_BINARY_DIR}/plenum_da.qm)

foreach(folder matrices docs resources/icons)
    get_filename_component(name ${folder} NAME)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*)
    qt_add_resources(plenum_ui ${name} PREFIX /${name} BASE ${PROJECT_SOURCE_DIR}/${folder} FILES ${files})
endforeach()

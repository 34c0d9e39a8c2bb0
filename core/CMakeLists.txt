# One library per folder, naming what it may use, so that a wrong dependency fails to link.
function(plenum_core name)
    plenum_sources(sources ${name})
    add_library(plenum_${name} STATIC ${sources})
    target_link_libraries(plenum_${name} ${ARGN})
    if(name STREQUAL "base")
        target_precompile_headers(plenum_base PRIVATE <algorithm> <chrono> <deque> <functional> <map> <memory>
                                  <optional> <set> <string> <unordered_map> <unordered_set> <variant> <vector>)
    elseif(NOT "Qt6::Core" IN_LIST ARGN)
        target_precompile_headers(plenum_${name} REUSE_FROM plenum_base)
    endif()
endfunction()

plenum_core(base)
plenum_core(expr PUBLIC plenum_base PRIVATE PkgConfig::GMP PkgConfig::Z3)
plenum_core(types PUBLIC plenum_expr)
plenum_core(process PUBLIC plenum_types)
plenum_core(syntax PUBLIC plenum_process)
plenum_core(session PUBLIC plenum_process)
plenum_core(matrix PUBLIC plenum_process)
plenum_core(workflow PUBLIC plenum_matrix plenum_session plenum_syntax)
plenum_core(formats PUBLIC plenum_matrix nlohmann_json::nlohmann_json 
            PRIVATE Qt6::Core PkgConfig::ORCUS PkgConfig::UCHARDET PkgConfig::XLSXWRITER ZLIB::ZLIB)
plenum_core(document PUBLIC plenum_formats plenum_workflow PRIVATE Qt6::Core)

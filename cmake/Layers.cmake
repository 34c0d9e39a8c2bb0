# Each folder of core and ui is one library, which names what it may use.

# The sources of a folder. Its list is the folder itself.
function(plenum_sources variable folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# plenum_layer(FOLDER [USES FOLDER...] [PUBLIC LIBRARY...] [PRIVATE LIBRARY...])
# Makes the target core_base of the folder core/base. A layer can use only those declared before it, so there is no
# circle. A linker finds any symbol of a static library, so it is the includes that are held to the list.
function(plenum_layer folder)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PUBLIC;PRIVATE")
    string(REPLACE / _ target ${folder})
    plenum_sources(sources ${PROJECT_SOURCE_DIR}/${folder})
    add_library(${target} STATIC ${sources})
    set(allowed ${folder})
    list(TRANSFORM layer_USES REPLACE / _)
    foreach(used IN LISTS layer_USES)
        get_target_property(below ${used} PLENUM_LAYERS)
        list(APPEND allowed ${below})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_target_properties(${target} PROPERTIES PLENUM_LAYERS "${allowed}")
    target_link_libraries(${target} PUBLIC ${layer_USES} ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})

    list(JOIN allowed "|" allowed)
    foreach(source IN LISTS sources)
        file(STRINGS ${source} strays REGEX "^#include \"(core|ui|app|tests)/")
        list(FILTER strays EXCLUDE REGEX "\"(${allowed})/")
        if(strays)
            message(SEND_ERROR "${source} reaches outside the layers that ${folder} uses: ${strays}")
        endif()
    endforeach()
endfunction()

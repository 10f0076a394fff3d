# Compiles in the report's page and the service's, with their styles and scripts, and the service's description.

# Writes generated/NAME.inc, a string with that text.
function(haulplan_embed name text)
    file(CONFIGURE OUTPUT generated/${name}.inc CONTENT "R\"text(@text@)text\"\n" @ONLY)
endfunction()

# Sets the variable to the files' texts, one after another. Their names are from the top folder.
function(haulplan_read variable)
    set(all "")
    foreach(name ${ARGN})
        cmake_path(ABSOLUTE_PATH name BASE_DIRECTORY ${PROJECT_SOURCE_DIR} NORMALIZE OUTPUT_VARIABLE file)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
        file(READ ${file} text)
        string(APPEND all "${text}")
    endforeach()
    set(${variable} "${all}" PARENT_SCOPE)
endfunction()

# Embeds FOLDER/page.html. Its STYLES and SCRIPTS are named from that folder.
function(haulplan_embed_page name folder)
    cmake_parse_arguments(own "" "" "STYLES;SCRIPTS" ${ARGN})
    list(TRANSFORM own_STYLES REPLACE ".+" "${folder}/\\0.css")
    list(TRANSFORM own_SCRIPTS REPLACE ".+" "${folder}/\\0.js")
    haulplan_read(PAGE_STYLE ${own_STYLES})
    haulplan_read(PAGE_SCRIPT ${own_SCRIPTS})
    haulplan_read(page ${folder}/page.html)
    string(CONFIGURE "${page}" page @ONLY)
    haulplan_embed(${name} "${page}")
endfunction()

haulplan_embed_page(page src/report/page STYLES page sheets
                    SCRIPTS elements common map timeline sheets print notices page)
haulplan_embed_page(service_page src/service/page STYLES ../../report/page/page page
                    SCRIPTS ../../report/page/elements store requests intake solving board events page)
foreach(file schemas/problem.schema.json schemas/plan.schema.json schemas/events.schema.json schemas/openapi.json)
    cmake_path(GET file FILENAME name)
    haulplan_read(text ${file})
    haulplan_embed(${name} "${text}")
endforeach()
foreach(target haulplan_report haulplan_service)
    target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endforeach()
# Only some other compilers limit the length of a string.
target_compile_options(haulplan_service PRIVATE -Wno-overlength-strings)

# rigcheck_bundle_viewer(OUTPUT) has the build write OUTPUT, which holds the viewer of the HTML reports as C++ text.
# That takes Node.js with three.js and esbuild, which npm installs here if they are missing, and no Emscripten.
function(rigcheck_bundle_viewer output)
  set(modules ${PROJECT_SOURCE_DIR}/node_modules)
  if(NOT EXISTS ${modules}/three OR NOT EXISTS ${modules}/esbuild)
    message(NOTICE "Installing three.js and esbuild with npm, for the viewer of the HTML reports")
    execute_process(COMMAND npm ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund --silent
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} RESULT_VARIABLE failure)
    if(failure)
      message(WARNING "npm failed (${failure}), so this build will not write HTML. Mend that, and configure again.")
      file(WRITE ${output} "")
      file(REMOVE ${output}.stamp)
      return()
    endif()
  endif()

  set(page ${PROJECT_SOURCE_DIR}/packaging/page)
  set(bundle ${PROJECT_BINARY_DIR}/viewer)
  set(embed ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedViewer.cmake)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${page}/viewer/* ${page}/style/*)
  add_custom_command(OUTPUT ${output}.stamp BYPRODUCTS ${output} VERBATIM
    DEPENDS ${sources} ${page}/report.ts ${page}/start.html ${embed} ${PROJECT_SOURCE_DIR}/package-lock.json
    COMMAND ${modules}/.bin/esbuild script=${page}/report.ts style=${page}/style/viewer.css --outdir=${bundle}
      --bundle --minify --target=es2022 --supported:template-literal=false --log-level=warning
    COMMAND ${CMAKE_COMMAND} -Dstart=${page}/start.html -Dbundle=${bundle} -Doutput=${output} -P ${embed}
    COMMAND ${CMAKE_COMMAND} -E touch ${output}.stamp
    COMMENT "Bundling the viewer")
  add_custom_target(rigcheck_viewer DEPENDS ${output}.stamp)
endfunction()

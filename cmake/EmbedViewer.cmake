# The build runs this script to write `output`: the members of a ViewerFiles, made of `start` and of what esbuild has
# put in the folder `bundle`.
file(READ ${bundle}/style.css style)
file(READ ${bundle}/script.js script)
file(READ ${start} html)
string(CONFIGURE "${html}" html @ONLY)
# Reports hold no control character. In a minified script, a tab can only be in a string.
string(REPLACE "\t" "\\t" script "${script}")
file(WRITE ${output}.new "R\"embedded(${html})embedded\"sv,\nR\"embedded(${script})embedded\"sv\n")
file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)

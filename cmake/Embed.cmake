# The script behind lcdsim_embed().
string(TOUPPER ${SYMBOL} upper)
list(LENGTH FILES count)
file(WRITE ${OUTPUT}.h "enum { ${upper}_COUNT = ${count} };
typedef struct { const char *name, *text; } ${SYMBOL}_entry;
extern const ${SYMBOL}_entry ${SYMBOL}[${upper}_COUNT];\n")

set(source "#include \"${SYMBOL}.h\"\nconst ${SYMBOL}_entry ${SYMBOL}[] = {\n")
foreach(path IN LISTS FILES)
  cmake_path(GET path ${NAME_PART} name)
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  string(APPEND source "{\"${name}\", \"${bytes}\"},\n")
endforeach()
file(WRITE ${OUTPUT}.c "${source}};\n")

/* What C++ needs when there is no libstdc++. Weak, so that firmware can bring its own. */
#include <new>
#include <stdlib.h>

#define WEAK __attribute__((weak))

WEAK void *operator new(size_t size) {
    void *memory = malloc(size ? size : 1);
    if (!memory)
        abort();
    return memory;
}

WEAK void *operator new[](size_t size) {
    return operator new(size);
}

WEAK void operator delete(void *memory) noexcept {
    free(memory);
}

WEAK void operator delete[](void *memory) noexcept {
    free(memory);
}

WEAK void operator delete(void *memory, size_t) noexcept {
    free(memory);
}

WEAK void operator delete[](void *memory, size_t) noexcept {
    free(memory);
}

extern "C" {
WEAK void *__dso_handle;

WEAK void __cxa_pure_virtual() {
    abort();
}
}

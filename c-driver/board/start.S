/* From reset to main. The RAM is loaded with the whole image, so nothing needs copying. */
    .section .reset, "ax"
    .globl _start
_start:
    .option push
    .option norelax
    la gp, __global_pointer$
    .option pop
    la sp, __stack
    la tp, __tls_base

    la t0, __bss_start
    la t1, __bss_end
    j 2f
1:  sw zero, 0(t0)
    addi t0, t0, 4
2:  bltu t0, t1, 1b

    call __libc_init_array
    li a0, 0
    li a1, 0
    call main
    call exit

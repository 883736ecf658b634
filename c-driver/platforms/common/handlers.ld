/* This follows link.ld. It keeps the handlers of interrupts, so that the bench can see what they would do. */
SECTIONS {
    .handlers : {
        KEEP(*(.text.lcdsim_*_vect .text.*_IRQHandler .text.SysTick_Handler .text.HAL_*Callback .text.isr))
        KEEP(*(.text.yield .text._Z*HAL_*Callback*))
    } > board_ram
}

# Headers that are only lists of names. They go beside the libraries, in include/PLATFORM, and in
# default/PLATFORM if the user's own file of that name comes first.

function(lcdsim_write_header path text)
  file(CONFIGURE OUTPUT ${generated}/${path} CONTENT "/* Generated. */\n${text}" @ONLY)
endfunction()

# Each of the vendor's names in `folder` leads to the one header that holds it all.
function(lcdsim_forward folder header)
  foreach(name IN LISTS ARGN)
    lcdsim_write_header(${folder}/${name} "#include <${header}>\n")
  endforeach()
endfunction()

# Appends to `text` a macro for each of the names, with N replaced by `n`.
macro(lcdsim_define n value)
  foreach(pattern ${ARGN})
    string(REPLACE "<N>" ${n} name ${pattern})
    string(APPEND text "#define ${name} ${value}\n")
  endforeach()
endmacro()

foreach(platform IN LISTS platforms)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${platform}/platform.txt)
  file(STRINGS ${platform}/platform.txt lines REGEX "^(header|default) ")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "^header" include line ${line})
    string(REGEX REPLACE "^([a-z]+) " "\\1/${platform} " line ${line})
    separate_arguments(line)
    lcdsim_forward(${line})
  endforeach()
endforeach()

lcdsim_forward(include/cxx lcdsim/std.hpp cassert cctype cinttypes climits cmath cstdarg cstdbool cstddef cstdint
               cstdio cstdlib cstring)

set(text "")
foreach(port A B C D E F G H J K L)
  foreach(bit RANGE 7)
    lcdsim_define(${port}${bit} ${bit} P<N> PORT<N> PIN<N> DD<N>)
  endforeach()
endforeach()
lcdsim_write_header(include/avr/lcdsim/avr_bits.h "${text}")

set(text "")
set(numbers 0 1)
foreach(width RANGE 1 8)
  foreach(digits IN LISTS numbers)
    lcdsim_define(${digits} 0b${digits} B<N>)
  endforeach()
  list(TRANSFORM numbers APPEND 0 OUTPUT_VARIABLE even)
  list(TRANSFORM numbers APPEND 1)
  list(APPEND numbers ${even})
endforeach()
lcdsim_write_header(include/arduino/binary.h "${text}")

set(text "")
foreach(pin RANGE 63)
  lcdsim_define(${pin} ${pin} GPIO_NUM_<N>)
endforeach()
lcdsim_write_header(include/esp-idf/lcdsim/esp_pins.h "${text}")

set(text "")
foreach(pin RANGE 15)
  lcdsim_define(${pin} "(1u << ${pin})" GPIO_PIN_<N> LL_GPIO_PIN_<N> GPIO_Pin_<N>
                GPIO_ODR_<N> GPIO_ODR_OD<N> GPIO_ODR_ODR<N>
                GPIO_ODR_ODR_<N> GPIO_IDR_<N> GPIO_IDR_ID<N> GPIO_IDR_IDR<N> GPIO_IDR_IDR_<N> GPIO_BSRR_BS<N>
                GPIO_BSRR_BS_<N> GPIO_BRR_BR<N> GPIO_BRR_BR_<N>)
  lcdsim_define(${pin} "(0x10000u << ${pin})" GPIO_BSRR_BR<N> GPIO_BSRR_BR_<N>)
  math(EXPR moder "2 * ${pin}")
  math(EXPR mode "4 * (${pin} % 8)")
  math(EXPR cnf "${mode} + 2")
  set(half L)
  if(pin GREATER 7)
    set(half H)
  endif()
  foreach(field "${moder};MODER_MODE" "${moder};MODER_MODER" "${mode};CR${half}_MODE" "${cnf};CR${half}_CNF")
    list(POP_FRONT field shift)
    lcdsim_define(${field}${pin} ${shift} GPIO_<N>_Pos)
    lcdsim_define(${field}${pin} "(3u << ${shift})" GPIO_<N> GPIO_<N>_Msk)
    lcdsim_define(${field}${pin} "(1u << ${shift})" GPIO_<N>_0)
    lcdsim_define(${field}${pin} "(2u << ${shift})" GPIO_<N>_1)
  endforeach()
endforeach()
foreach(timer RANGE 1 17)
  lcdsim_define(${timer} "LCDSIM_TIM(${timer})" TIM<N>)
endforeach()
lcdsim_write_header(include/stm32/lcdsim/stm32_bits.h "${text}")

set(parts "" _hal _hal_def _hal_gpio _hal_i2c _hal_tim _hal_rcc _hal_uart _hal_cortex _ll_gpio _ll_bus _ll_rcc
    _ll_utils _ll_system _ll_cortex _ll_pwr _ll_exti _ll_dma _ll_crs)
list(TRANSFORM parts APPEND .h)
foreach(family c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u0 u5 wb wl)
  list(TRANSFORM parts PREPEND stm32${family}xx OUTPUT_VARIABLE names)
  lcdsim_forward(include/stm32 lcdsim/stm32.h ${names})
endforeach()
lcdsim_forward(include/stm32 lcdsim/stm32.h stm32f10x.h stm32f103x6.h stm32f103xb.h stm32f030x8.h stm32f401xc.h
               stm32f401xe.h stm32f407xx.h stm32f411xe.h stm32f429xx.h stm32f446xx.h stm32l476xx.h)

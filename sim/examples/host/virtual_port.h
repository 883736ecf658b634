/* A port for the driver whose pins lead to a model, and whose delays only move a clock. */
#ifndef VIRTUAL_PORT_H
#define VIRTUAL_PORT_H

#include <lcdsim/hd44780.h>
#include <lcdsim/model.h>

/* Start it zeroed, with a model that has `has_oe` and `has_sample` set. */
typedef struct {
    lcdsim_model *model;
    uint8_t unwired; /* 0x0F for four data lines */
    lcdsim_time now;
    uint16_t pins;
    bool released, sampling;
    lcdsim_bus module;
    lcdsim_time module_changes;
} virtual_board;

hd44780_port virtual_port(virtual_board *board);

#endif

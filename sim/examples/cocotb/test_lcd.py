"""Two tests that pass as they are. With E_HIGH_NS=400 the text is written too quickly, and the second fails."""

import os

import cocotb
import lcdsim_cocotb
from cocotb.handle import HierarchyObject
from cocotb.triggers import Timer


async def send(dut: HierarchyObject, rs: int, value: int, e_high_ns: int = 450) -> None:
    dut.rs.value = rs
    dut.data.value = value
    await Timer(100, "ns")
    dut.e.value = 1
    await Timer(e_high_ns, "ns")
    dut.e.value = 0
    await Timer(5, "ms")


@cocotb.test()
async def initialises(dut: HierarchyObject) -> None:
    dut.e.value = dut.rs.value = dut.data.value = 0
    await Timer(50, "ms")
    for instruction in (0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06):
        await send(dut, 0, instruction)
    assert await lcdsim_cocotb.violations(dut.u_lcd) == 0


@cocotb.test()
async def writes_text(dut: HierarchyObject) -> None:
    for character in b"cocotb":
        await send(dut, 1, character, int(os.environ.get("E_HIGH_NS", "450")))
    assert await lcdsim_cocotb.finish(dut.u_lcd) == 0

-- Like `sleeper` in subtle.sv, with its count in a signal or in a variable.
library ieee;
use ieee.std_logic_1164.all;

entity timer is
  generic (wakes_at : natural := 0; in_variable : boolean := false);
  port (
    clk, write, address : in std_logic;
    writedata : in std_logic_vector(7 downto 0);
    lcd_e, lcd_rs : out std_logic := '0';
    lcd_db : out std_logic_vector(7 downto 0) := x"00");
end entity;

architecture rtl of timer is
  signal idle : natural := 0;
begin
  process (clk)
    variable rest : natural := 0;
  begin
    if rising_edge(clk) then
      lcd_e <= '1' when idle = 1 or rest = 1 or idle = wakes_at + 3 or rest = wakes_at + 3 else '0';
      if write = '1' then
        lcd_rs <= address;
        lcd_db <= writedata;
        if in_variable then rest := 1; else idle <= 1; end if;
      elsif idle /= 0 and idle < wakes_at + 4 then
        idle <= idle + 1;
      elsif rest /= 0 and rest < wakes_at + 4 then
        rest := rest + 1;
      end if;
    end if;
  end process;
end architecture;

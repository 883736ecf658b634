-- Writes "OK" to an 8-bit module through weak drivers, with E high for e_high_ns.
library ieee;
use ieee.std_logic_1164.all;

entity bench is
  generic (e_high_ns : natural := 450; clock_half_ns : natural := 500);
end entity;

architecture script of bench is
  type bytes is array (0 to 8) of std_logic_vector(7 downto 0);
  constant text : bytes := (x"30", x"30", x"30", x"38", x"0C", x"01", x"06", x"4F", x"4B");
  signal lcd_e, lcd_rs, lcd_rw : std_logic;
  signal lcd_db : std_logic_vector(7 downto 0);
  shared variable done : boolean := false;
begin
  -- GHDL writes a timestamp for each of these wake-ups, though nothing changes.
  process begin
    while not done loop
      wait for clock_half_ns * 1 ns;
    end loop;
    wait;
  end process;

  process begin
    wait for 15 ms;
    lcd_rw <= 'L';
    for i in text'range loop
      if i < 7 then lcd_rs <= 'L'; else lcd_rs <= 'H'; end if;
      lcd_db <= text(i);
      wait for 100 ns;
      lcd_e <= '1';
      wait for e_high_ns * 1 ns;
      lcd_e <= '0';
      wait for 4100 us;
    end loop;
    done := true;
    wait;
  end process;
end architecture;

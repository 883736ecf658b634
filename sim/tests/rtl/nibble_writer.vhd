-- Initialises a module over a 4-bit bus, polls its busy flag, and writes "Hi". Made for 2 MHz.
library ieee;
use ieee.std_logic_1164.all;

entity nibble_writer is
  generic (
    power_wait : time := 16 ms;
    releases   : boolean := true);
  port (
    clk, reset_n          : in    std_logic;
    letter                : in    std_logic_vector(7 downto 0);
    lcd_e, lcd_rs, lcd_rw : out   std_logic;
    lcd_db                : inout std_logic_vector(7 downto 4));
end entity;

architecture rtl of nibble_writer is
  constant lone_nibbles : natural := 4;
  constant first_letter : natural := 12;
  signal values : std_logic_vector(0 to 63);
begin
  values <= x"3332280c010648" & letter;

  process (clk)
    variable item, pause, phase, reads : natural;
    variable busy : boolean;
  begin
    if rising_edge(clk) then
      if reset_n = '0' then
        item := 0;
        phase := 0;
        reads := 0;
        pause := power_wait / 500 ns;
        lcd_e <= '0';
      elsif pause > 0 then
        pause := pause - 1;
      elsif item < 16 then
        lcd_e <= '0';
        if phase = 0 then
          lcd_rs <= '0';
          lcd_rw <= '0';
          lcd_db <= values(4 * item to 4 * item + 3);
          if reads > 0 then
            lcd_rw <= '1';
            if releases then
              lcd_db <= "ZZZZ";
            end if;
          elsif item >= first_letter then
            lcd_rs <= '1';
          end if;
        elsif phase = 1 then
          lcd_e <= '1';
        elsif reads = 2 then
          busy := lcd_db(7) = '1';
          reads := 1;
        elsif reads = 1 then
          reads := 2 * boolean'pos(busy);
        else
          item := item + 1;
          if item <= lone_nibbles + 2 then
            pause := 9000;
          elsif item mod 2 = 0 then
            reads := 2;
          end if;
        end if;
        phase := (phase + 1) mod 3;
      end if;
    end if;
  end process;
end architecture;

-- A 4-bit driver that polls BF and writes "VHDL". It passes with E high for 450 ns, and fails with less.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bench is
  generic (
    E_HIGH_PS : natural := 450_000;
    JSON      : string  := ""
  );
end entity;

architecture driver of bench is
  signal e, rs, rw : std_logic := '0';
  signal db        : std_logic_vector(7 downto 0) := "0000ZZZZ";
begin
  u_lcd : entity work.lcdsim_lcd
    generic map (PROFILE => "sdec-1602", BUS_WIDTH => 4, JSON => JSON)
    port map (e => e, rs => rs, rw => rw, db => db);

  process
    constant TEXT   : string := "VHDL";
    variable answer : std_logic_vector(7 downto 0);

    procedure pulse(nibble : std_logic_vector(3 downto 0)) is
    begin
      db(7 downto 4) <= nibble;
      wait for 500 ns;
      e <= '1';
      wait for E_HIGH_PS * 1 ps;
      answer := answer(3 downto 0) & db(7 downto 4);
      e <= '0';
      wait for 500 ns;
    end procedure;

    procedure send(is_data : std_logic; value : std_logic_vector(7 downto 0)) is
    begin
      rs <= is_data;
      rw <= '0';
      pulse(value(7 downto 4));
      pulse(value(3 downto 0));
      rs <= '0';
      rw <= '1';
      loop
        pulse("ZZZZ");
        pulse("ZZZZ");
        exit when answer(7) /= '1';
      end loop;
    end procedure;
  begin
    wait for 50 ms;
    for reset in 1 to 3 loop
      pulse(x"3");
      wait for 5 ms;
    end loop;
    pulse(x"2");
    wait for 100 us;
    send('0', x"28");
    send('0', x"0C");
    send('0', x"01");
    send('0', x"06");
    for i in TEXT'range loop
      send('1', std_logic_vector(to_unsigned(character'pos(TEXT(i)), 8)));
    end loop;
    wait;
  end process;
end architecture;

-- One write to a module that is already initialised, with weak levels on DB; then std.env.finish.
library ieee;
use ieee.std_logic_1164.all;

entity endings is
  generic (
    E_HIGH_NS : natural := 450;
    LOSES_E   : boolean := false  -- E turns unknown, and the bench leaves the judgement open
  );
end entity;

architecture test of endings is
  signal e, refresh, finish : std_logic := '0';
  signal db                 : std_logic_vector(7 downto 0) := "LHLLLLLH";
  signal violations, status : integer;
begin
  u_lcd : entity work.lcdsim_lcd
    generic map (START_MODE => 8, POWER_ON => "unknown")
    port map (e => e, rs => '1', rw => '0', db => db, refresh => refresh, finish => finish,
              violations => violations, status => status);

  process
  begin
    db <= "LHLLLLLH";
    e  <= '1' after 1 us, '0' after 1 us + E_HIGH_NS * 1 ns;
    refresh <= '1' after 1 ms;
    wait for 2 ms;
    report integer'image(violations) & " so far";
    if LOSES_E then
      e <= 'X';
    else
      finish <= '1';
    end if;
    wait for 1 ms;
    report "status " & integer'image(status) & " after " & integer'image(violations) & " violations";
    std.env.finish;
  end process;
end architecture;

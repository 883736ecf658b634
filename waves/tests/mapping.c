/* Finding the pins by name, and --map. */
#include "check.h"
#include "scratch_trace.h"

#include "map.h"

/* Words are "scope/" to enter, ".." to leave, or "name", "name,width" and "name=code" for a shared net. */
static const char *trace_of(const char *words) {
    char *copy = strdup(words), *text, *state;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    int number = 0;
    for (char *word = strtok_r(copy, " ", &state); word; word = strtok_r(NULL, " ", &state)) {
        size_t length = strcspn(word, ",=/");
        if (strcmp(word, "..") == 0)
            fputs("$upscope $end\n", out);
        else if (word[length] == '/')
            fprintf(out, "$scope module %.*s $end\n", (int)length, word);
        else
            fprintf(out, "$var wire %c n%d %.*s $end\n", word[length] == ',' ? word[length + 1] : '1',
                    strchr(word, '=') ? -strchr(word, '=')[1] : number++, (int)length, word);
    }
    fputs("$enddefinitions $end\n", out);
    fclose(out);
    const char *path = scratch_trace(text, size);
    free(copy);
    free(text);
    return path;
}

/* `expected` starts with '!' for the text of an error. */
static const struct {
    const char *signals, *map, *expected;
} cases[] = {
    {"E RS D4 D5 D6 D7", NULL, "e=E,rs=RS,rw=0,db4=D4,db5=D5,db6=D6,db7=D7"},
    {"LCDE LCDRS LCDData0 LCDData1 LCDData2 LCDData3 LogAnStb", NULL,
     "e=LCDE,rs=LCDRS,rw=0,db4=LCDData0,db5=LCDData1,db6=LCDData2,db7=LCDData3"},
    {"HD44780_EN HD44780_RS HD44780_R_W HD44780_D4 HD44780_D5 HD44780_D6 HD44780_D7", NULL,
     "e=HD44780_EN,rs=HD44780_RS,rw=HD44780_R_W,db4=HD44780_D4,db5=HD44780_D5,db6=HD44780_D6,db7=HD44780_D7"},
    {"oLCD_EN oLCD_RS oLCD_RW LCD_DATA[7:0],8 uart_en uart_data,8", NULL,
     "e=oLCD_EN,rs=oLCD_RS,rw=oLCD_RW,db=LCD_DATA"},
    {"tb/ cpu/ en rs rw data,8 .. lcd_e lcd_rs data_bus[7:0],8", NULL,
     "e=tb.lcd_e,rs=tb.lcd_rs,rw=0,db=tb.data_bus"},
    {"tb/ lcd_e lcd_rs lcd_db[7:4],4 dut/ lcd_e lcd_rs lcd_db,4", NULL,
     "e=tb.lcd_e,rs=tb.lcd_rs,rw=0,db=tb.lcd_db"},
    {"a/ lcd_e=a lcd_rs=b lcd_db,8=c .. b/ lcd_e=a lcd_rs=b lcd_db,8=c", NULL,
     "e=a.lcd_e,rs=a.lcd_rs,rw=0,db=a.lcd_db"},
    {"tb/ a/ lcd_e=a lcd_rs=b lcd_db,8=c .. b/ lcd_e lcd_rs lcd_db,8 .. lcd_e=a lcd_rs=b lcd_db,8=c", NULL,
     "e=tb.lcd_e,rs=tb.lcd_rs,rw=0,db=tb.lcd_db"},
    {"LCD_E LCD_RS LCD_RW SF_D[11:8],4", NULL, "e=LCD_E,rs=LCD_RS,rw=LCD_RW,db=SF_D"},
    {"lcd_e_reg lcd_rs_reg lcd_db_reg,8 lcd_e lcd_rs lcd_db,8", NULL, "e=lcd_e,rs=lcd_rs,rw=0,db=lcd_db"},
    {"e_o rs_o rw_o db_o[0:7],8", NULL, "e=e_o,rs=rs_o,rw=rw_o,db=db_o[7:0]"},
    {"en rs d[7] d[6] d[5] d[4]", NULL, "e=en,rs=rs,rw=0,db4=d[4],db5=d[5],db6=d[6],db7=d[7]"},
    {"lcd_e lcd_rs lcd_db,8 lcd_db_oe lcd_db_sample lcd_vdd vdd", NULL,
     "e=lcd_e,rs=lcd_rs,rw=0,db=lcd_db,oe=lcd_db_oe,sample=lcd_db_sample,vdd=lcd_vdd"},
    {"lcd_e lcd_rs lcd_db,8 lcd_vdd", "vdd=none", "e=lcd_e,rs=lcd_rs,rw=0,db=lcd_db"},
    {"a/ lcd_e lcd_rs lcd_db,8 .. b/ lcd_e lcd_rs lcd_db,8", NULL,
     "!\n  --map 'e=b.lcd_e,rs=b.lcd_rs,rw=0,db=b.lcd_db'"},
    {"a/ lcd_e lcd_rs lcd_db,8 .. b/ lcd_e lcd_rs lcd_db,8", "rs=b.lcd_rs",
     "e=b.lcd_e,rs=b.lcd_rs,rw=0,db=b.lcd_db"},
    {"a/ lcd_e lcd_rs lcd_db,8 .. b/ lcd_e lcd_rs lcd_db,8", "e=b.lcd_e",
     "e=b.lcd_e,rs=b.lcd_rs,rw=0,db=b.lcd_db"},
    {"lcd1_e lcd1_rs lcd1_db,8 lcd2_e lcd2_rs lcd2_db,8", NULL, "!ambiguous"},
    {"lcd_e_count lcd_rs lcd_db,8 fifo_en", NULL, "!the pin E"},
    {"lcd_e lcd_rs lcd_d4 lcd_d5 lcd_d6", NULL, "!the pin DB"},
    {"t/ PORTB[7:0],8 gpio[8:1],8", "E = portb[3], rs=t.PORTB[2],rw=0,db=gpio[8:5]",
     "e=t.PORTB[3],rs=t.PORTB[2],rw=0,db=t.gpio[8:5]"},
    {"0 1 2 3 4 5 6", "e=1,rs=0,rw=0,db4=2,db5=3,db6=4,db7=5",
     "e=\"1\",rs=\"0\",rw=0,db4=2,db5=3,db6=4,db7=5"},
    {"a/ x .. b/ x", "e=x", "!'x' is ambiguous: it could be a.x or b.x"},
    {"lcd_en", "e=en", "!no signal is named 'en'"},
    {"p,8", "e=p[8]", "!has no bit 8"},
    {"p,8", "db=p[5:0]", "!gives 6 bits"},
    {"p", "clk=p", "!unknown pin 'clk'"},
};

int main(void) {
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s", cases[i].signals);
        lcdsim_error error;
        waves_map map, again;
        waves_trace *trace = waves_open(trace_of(cases[i].signals), &(waves_options){0}, &error);
        CHECK(trace);
        bool mapped = waves_map_pins(trace, cases[i].map, &map, &error),
             should_fail = cases[i].expected[0] == '!';
        char *text = mapped ? waves_map_text(trace, &map) : strdup(error.message);
        CHECK_CONTAINS(text, cases[i].expected + should_fail);
        CHECK_EQUAL(mapped, !should_fail);
        /* What is printed can be pasted. */
        CHECK(!mapped ||
              (strlen(text) == strlen(cases[i].expected) && waves_map_pins(trace, text, &again, &error)));
        for (unsigned pin = 0; mapped && pin <= WAVES_PIN_RW; pin++)
            CHECK(again.pins[pin].signal == map.pins[pin].signal && again.pins[pin].bit == map.pins[pin].bit);
        free(text);
        waves_close(trace);
    }
    return 0;
}

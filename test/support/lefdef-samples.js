// A LEF and a DEF that use nearly every form of version 5.8, and a tokeniser that shares nothing with the product's.

export const TECH_LEF = `VERSION 5.8 ;
BUSBITCHARS "[]" ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
MANUFACTURINGGRID 0.005 ;
PROPERTYDEFINITIONS
  LAYER LEF58_SPACING STRING ;
  MACRO weight REAL ;
END PROPERTYDEFINITIONS
LAYER poly
  TYPE MASTERSLICE ;
END poly
LAYER m1
  TYPE ROUTING ;
  DIRECTION HORIZONTAL ;
  PITCH 0.3 0.2 ; # x, then y
  WIDTH 0.1 ;
  SPACING 0.12 ENDOFLINE 0.11 WITHIN 0.03 ;
  SPACING 0.08;
  PROPERTY LEF58_SPACING "
    SPACING 0.1 ENDOFLINE 0.2 ; # END m1
  " ;
  RESISTANCE RPERSQ 0.38 ;
  CAPACITANCE CPERSQDIST 7.7e-05 ;
  EDGECAPACITANCE 2.7E-5 ;
END m1
LAYER v1
  TYPE CUT ;
  SPACING 0.1 ;
  RESISTANCE 5 ;
END v1
LAYER m2
  Type Routing ;
  Direction Vertical ;
  ACCURRENTDENSITY PEAK FREQUENCY 1 10 ;
    WIDTH 0.4 ;
    TABLEENTRIES 5 4 ;
  PITCH 0.3 0.2 ;
  WIDTH 0.12 ;
  SPACINGTABLE PARALLELRUNLENGTH 0 1
    WIDTH 0 0.09 0.09
    WIDTH 1 0.09 0.3 ;
END m2
LAYER v2
  TYPE CUT ;
END v2
LAYER m3
  TYPE ROUTING ;
  DIRECTION HORIZONTAL ;
  PITCH 0.4 ;
  WIDTH 0.2 ;
  SPACING 0.2 ;
END m3
VIA V12 DEFAULT
  RESISTANCE 4 ;
  LAYER m2 ;
    RECT -0.06 -0.08 0.06 0.08 ;
  LAYER v1 ;
    RECT -0.04 -0.04 0.04 0.04 ;
  LAYER m1 ;
    RECT -0.08 -0.05 0.08 0.05 ;
END V12
VIARULE ARRAY GENERATE
  LAYER m2 ;
    ENCLOSURE 0.01 0.02 ;
END ARRAY
VIA V23
  VIARULE ARRAY ;
  CUTSIZE 0.1 0.1 ;
  LAYERS m2 v2 m3 ;
  CUTSPACING 0.1 0.1 ;
  ENCLOSURE 0.01 0.02 0.05 0.05 ;
END V23
NONDEFAULTRULE broad
  HARDSPACING ;
  LAYER m1
    WIDTH 0.4 ;
    SPACING 0.2 ;
  END m1
  USEVIA V12 ;
END broad
SITE core
  CLASS CORE ;
  SIZE 0.5 BY 2 ;
END core
BEGINEXT "tool"
  anything ; at all
ENDEXT
END LIBRARY
`;

export const CELLS_LEF = `VERSION 5.8 ;
BUSBITCHARS "<>" ;
MACRO INV
  CLASS CORE ;
  SIZE 1 BY 2 ;
  SYMMETRY X Y ;
  SITE core ;
  PIN A
    DIRECTION INPUT ;
    ANTENNAGATEAREA 0.1 ;
    PORT
      LAYER m1 ;
        RECT 0.1 0.2 0.3 0.8 ;
    END
  END A
  PIN Y
    DIRECTION OUTPUT TRISTATE ;
    PORT
      LAYER m1 ;
        RECT MASK 2 ( 0.9 1.8 ) ( 0.7 0.2 ) ;
    END
  END Y
  PIN VDD
    DIRECTION INOUT ;
    USE POWER ;
    PORT
      LAYER m1 ;
        RECT 0 1.9 1 2.1 ;
    END
  END VDD
END INV
MACRO RAM
  CLASS BLOCK BLACKBOX ;
  ORIGIN 1 2 ;
  SIZE 6 BY 4 ;
  PROPERTY weight 1.5 ;
  PIN D<0>
    PORT
      CLASS CORE ;
      LAYER m2 ;
        POLYGON 0 0 1 0 1 0.5 0.5 0.5 0.5 1 0 1 ;
    END
    PORT
      VIA 2 0 V12 ;
    END
  END D<0>
  PIN D<1>
    PORT
      LAYER m1 ;
        WIDTH 0.2 ;
        PATH 0 -1 1 -1 1 -1.5 ;
    END
  END D<1>
  OBS
    LAYER m3 SPACING 0.1 ;
      RECT ITERATE -1 -2 -0.5 -1.5 DO 2 BY 2 STEP 1 2 ;
  END
  DENSITY
    LAYER m1 ;
      RECT 0 0 1 1 50 ;
  END
END RAM
END LIBRARY
`;

export const LEFS = [
  { source: "tech.lef", contents: TECH_LEF },
  { source: "cells.lef", contents: CELLS_LEF },
];

export const DEF = String.raw`# A first comment.
VERSION 5.8 ;
DIVIDERCHAR "|" ;
BUSBITCHARS "<>" ;
DESIGN sink ;
TECHNOLOGY sample ;
UNITS DISTANCE MICRONS 1000 ;
HISTORY drawn on a 5" screen # by hand ;
PROPERTYDEFINITIONS
  DESIGN note STRING "a ; b" ;
  NET weight INTEGER ;
END PROPERTYDEFINITIONS
DIEAREA ( 0 0 ) ( 20000 0 ) ( 20000 10000 ) ( 10000 10000 ) ( 10000 20000 ) ( 0 20000 ) ;
ROW r0 core 0 0 N DO 40 BY 1 STEP 500 0 + PROPERTY note "first" ;
TRACKS X 150 DO 66 STEP 300 MASK 1 SAMEMASK LAYER m2 ;
ROW r1 core 0 2000 FS DO 40 BY 1 ;
TRACKS Y 100 DO 100 STEP 200 LAYER m1 m3 ;
GCELLGRID X 0 DO 5 STEP 4500 ;
VIAS 2 ;
- drawn + RECT m1 + MASK 1 ( -50 -50 ) ( 50 50 ) + RECT v1 ( -40 -40 ) ( 40 40 )
  + POLYGON m2 ( -60 -60 ) ( 60 * ) ( * 60 ) ( -60 * ) ;
- array + VIARULE ARRAY + CUTSIZE 100 100 + LAYERS m2 v2 m3 + CUTSPACING 100 200 + ENCLOSURE 10 20 30 40
  + ROWCOL 2 3 + ORIGIN 1000 0 + OFFSET 0 0 5 0 + PATTERN 1_E_1_A ;
END VIAS
STYLES 1 ;
- STYLE 1 ( 30 10 ) ( 10 30 ) ( -30 -10 ) ;
END STYLES
NONDEFAULTRULES 1 ;
- double + HARDSPACING + LAYER m1 WIDTH 200 SPACING 160 + LAYER m2 WIDTH 240 WIREEXT 130 + VIA V12 + MINCUTS v1 2 ;
END NONDEFAULTRULES
REGIONS 1 ;
- corner ( 0 0 ) ( 5000 5000 ) + TYPE FENCE ;
END REGIONS
COMPONENTS 4 ;
- top|u\<0\> INV + SOURCE TIMING + PLACED ( 1000 0 ) N + WEIGHT 3 ; # A trailing comment.
- u1 INV
  + FIXED ( 3000 2000 ) FS # An inner comment.
  + PROPERTY note "+ PLACED ;" ;
- u2 INV + UNPLACED ;
- ram RAM + HALO SOFT 1 2 3 4 + COVER ( 2000 8000 ) W ;
END COMPONENTS
PINS 4 ;
- in<0> + NET in<0> + DIRECTION INPUT + USE CLOCK + ANTENNAPINGATEAREA 2 LAYER m1
  + PORT + LAYER m2 MASK 1 SPACING 100 ( -60 0 ) ( 60 300 ) + PLACED ( 1000 20000 ) S
  + PORT + POLYGON m1 ( 0 0 ) ( 200 0 ) ( 0 100 ) + VIA V12 ( 10 10 ) + FIXED ( 0 5000 ) N ;
- out + NET n + LAYER m3 ( 0 -100 ) ( 400 100 ) + PLACED ( 20000 500 ) FN ;
- spare + NET spare + DIRECTION FEEDTHRU + LAYER m3 ( 0 0 ) ( 1 1 ) ;
- VDD + NET VDD + SPECIAL + DIRECTION INOUT + USE POWER ;
END PINS
PINPROPERTIES 1 ;
- PIN out + PROPERTY note "x" ;
END PINPROPERTIES
BLOCKAGES 4 ;
- LAYER m1 + COMPONENT ram + SPACING 50 RECT ( 0 0 ) ( 100 100 ) POLYGON ( 0 0 ) ( 10 0 ) ( 10 10 ) ;
- LAYER m2 + FILLS RECT ( 5 5 ) ( 0 0 ) ;
- PLACEMENT + PARTIAL 40.5 RECT ( 0 0 ) ( 500 500 ) ;
- PLACEMENT + SOFT + PUSHDOWN RECT ( 0 0 ) ( 600 600 ) ;
END BLOCKAGES
FILLS 2 ;
- LAYER m3 + MASK 2 + OPC RECT ( 0 9000 ) ( 500 9200 ) RECT ( 1000 9000 ) ( 1500 9200 ) ;
- VIA V12 + OPC ( 7000 7000 ) ;
END FILLS
SPECIALNETS 1 ;
- VDD ( * VDD ) ( u2 A ) + USE POWER + VOLTAGE 1200
  + ROUTED m1 200 + SHAPE FOLLOWPIN ( 0 2000 ) ( 20000 * )
    NEW m2 0 + SHAPE STRIPE + STYLE 1 ( 500 2000 ) V12 DO 2 BY 1 STEP 300 0
  + SHIELD n m3 400 ( 0 6000 100 ) ( 1000 * )
  + FIXED + SHAPE RING + MASK 1 + RECT m3 ( 0 0 ) ( 10 10 )
  + POLYGON m2 ( 0 0 ) ( 10 0 ) ( 10 10 )
  + VIA V23 E ( 100 100 ) ( 900 * ) ;
END SPECIALNETS
NETS 5 ;
- in<0> ( PIN in<0> ) ( top|u\<0\> A + SYNTHESIZED ) + USE CLOCK + NONDEFAULTRULE double
  + FIXED m1 TAPER ( 1200 500 ) ( 2000 * ) V12 ( * 3000 0 )
    NEW m1 TAPERRULE broad STYLE 1 ( 0 0 ) MASK 2 ( 500 0 ) + PROPERTY weight 2 ;
- in\<0\> ( u1 A ) ( ram D<1> ) ;
- n ( top|u\<0\> Y ) + SHIELDNET VDD
  + ROUTED m1 ( 1800 500 ) MASK 031 V12 FS V23 ( 5000 * ) VIRTUAL ( 6000 600 ) ( 7000 * ) MASK 1 RECT ( -10 -20 30 40 )
  + SOURCE USER
  + COVER m3 ( 0 0 ) ( 1000 1000 ) ;
- sub ( u1 Y ) + VPIN vp LAYER m1 ( 0 0 ) ( 1 1 ) PLACED ( 5 5 ) N
  + SUBNET part ( VPIN vp ) ( ram D<0> ) NONDEFAULTRULE broad ROUTED m1 ( 0 0 ) ( 100 0 ) FIXED m2 ( 0 0 ) ( 0 100 ) ;
- MUSTJOIN ( u2 Y ) ;
END NETS
SCANCHAINS 1 ;
- chain + START PIN in<0> + STOP PIN out ;
END SCANCHAINS
GROUPS 1 ;
- g u1 + REGION corner ;
END GROUPS
BEGINEXT "tool"
  END DESIGN ;
ENDEXT
END DESIGN
# A last comment.
`;

export function tokensOf(contents) {
  const words = Buffer.from(contents)
    .toString()
    .match(/HISTORY[^;]*|#.*|"[^"]*"|\S+/g);
  return words.filter((word) => !word.startsWith("#"));
}

export const box = (layer, xlo, ylo, xhi, yhi) => ({ layer, xlo, ylo, xhi, yhi });

/** A model without what only says where and how it was written. */
export function meaningOf(value, alsoSkipped = []) {
  const skipped = ["statement", "spelling", "line", "file", "source", "warnings", ...alsoSkipped];
  return JSON.parse(
    JSON.stringify(value, (key, item) => (skipped.includes(key) ? undefined : item instanceof Map ? [...item] : item)),
  );
}

/** The number of the first line that holds some text. */
export function lineOf(text, part) {
  return text.split("\n").findIndex((line) => line.includes(part)) + 1;
}

/** The same text as editors save it, after a comment in its own encoding. */
export function resaved(text, commentMark) {
  const [first, ...rest] = text.split("\n");
  const commented = [`${first} ${commentMark} 5 µm, café`, ...rest].join("\n");
  return [
    commented.replaceAll("\n", "\r\n"),
    commented.replaceAll("\n", "\r"),
    `\ufeff${commented}`,
    Buffer.from(commented, "latin1"),
    Buffer.from(`\ufeff${commented}`, "utf16le"),
    text.replaceAll("  ", "\t").trimEnd(),
  ];
}

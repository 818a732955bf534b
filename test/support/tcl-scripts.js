// Tcl scripts to compare with tclsh: written ones for the control flow, and random ones for the rest.
import { Random } from "../../src/base/random.ts";

/** Blank lines part the scripts. */
export const WRITTEN = String.raw`set a 1; if {$a > 1} {list x} elseif {$a == 1} then {list y} else {list z}

if 0 {list a} {list b}

if 0 {list a} else

set s {}; foreach {a b} {1 2 3} c {x y z w} {lappend s $a $b $c}; set s

set s 0; for {set i 0} {$i < 9} {incr i} {if {$i == 2} continue; if {$i == 6} break; incr s $i}; list $s $i

set i 0; while 1 {if {[incr i] > 3} {break}}; set i

lmap x {1 2 3 4} {if {$x == 2} continue; expr {$x * $x}}

proc f {a {b 2} args} {return "$a|$b|$args"}; list [f 1] [f 1 3] [f 1 3 {4 5} 6] [catch f]

proc f {n} {expr {$n < 2 ? 1 : $n * [f [expr {$n - 1}]]}}; f 25

proc f {} {foreach x {1 2} {while 1 {for {} 1 {} {return $x}}}; return no}; f

proc f {} {break}; foreach x {1} {f}

set g 1; proc f {} {global g; incr g; set ::h $g; info exists h}; list [f] $g $h

proc f {name} {upvar $name v; set v(k) 1; upvar #0 a(j) e; set e 2}; f a; lsort [array get a]

proc f {} {set x 1; g; set x}; proc g {} {uplevel {incr x}; uplevel 1 incr x 2; uplevel #0 {set y 7}}; list [f] $y

proc f {} {return -code error oops}; list [catch f m] $m

list [catch {error a} m] $m [catch {return b} m] $m [catch break] [catch continue] [catch {set m c} m] $m

switch -glob -- abc {a - b {list 1} a* - x {list 2} default {list 3}}

switch x a {list 1} default {list 2}

switch -regexp -nocase AB {{^b} {list 1} {^a} {list 2}}

set c {list a}; eval $c {b c} [list {d e}]

set l {a {b c}}; list {*}$l {*}{} {*}[list 1 2] {*}

set a(1) x; set i 1; set {b c} y; list $a($i) $a([expr 0+1]) "$a(1)z" ${"$"}{b c} ${"$"}{a(1)} $ a$

array set a {x 1 y 2}; unset a(x); list [array size a] [array names a] [array exists a] [info exists a(x)] [info exists a]

array set a {x1 1 x2 2 y 3}; array unset a x*; array get a

set a 1; set a(1) 2

set a(1) 2; set a

set a 1; unset a; unset -nocomplain a b; list [info exists a] [catch {unset a}]

set ::env(GRIDLOOM_A) 1; proc f {} {list [info exists env(GRIDLOOM_A)] $::env(GRIDLOOM_A)}; f

list "a\tb\x41\u0042\101\q" a\ b {a\
   b} "a\
   b" \
  c ;# d

# one \
list two
list three

list {a}b

list "a"b

set a {1 2}; set b $a; lappend a 3; lappend b 4; lappend a $a; list $a $b

set a {1 2}; lappend a 3; foreach x $a {lappend a $x}; set a

set a {1 {2 3}}; lset a 1 0 x; lset a end+1 y; list $a [lassign $a p] $p [lindex $a 1 1] [lindex $a {1 0}]

append s a b; append s c; incr n; incr n -3; list $s $n

set x 2; list [subst {$x [list a] \x41}] [subst -nocommands {$x [a]}] [subst -novariables -nobackslashes {$x\t}]

dict set d a b 1; dict set d c 2; dict incr d c; dict lappend d e x; dict append d e y; dict unset d a b; set d

set d [dict create a 1 b {c 2} a 3]; list [dict get $d b c] [dict exists $d b x] [dict keys $d] [dict values $d] [dict size $d]

set s {}; dict for {k v} [dict merge {a 1 b 2} [dict replace [dict remove {a 5 z 1} z] c 3]] {append s $k$v}; set s

set n 0; list [expr {0 && [incr n]}] [expr {1 || [incr n]}] [expr {1 ? 2 : [incr n]}] $n

set x {1 + 2}; list [expr $x * 2] [catch {expr {$x * 2}}]

list [regexp {(\w+)\[(\d+)\]} {in a[12]} all name bit] $all $name $bit [regsub -all {\[|\]} $all _ out] $out

list [regexp {^(?!clk).*_i$} clk_i] [regexp {(?i)^CLK} clk] [regexp {\mb} {ab b} m] [regexp -inline {a.*?c} abcbc]

lsort -index 1 -integer -decreasing {{a 2} {b 10} {c 2}}

lsort -dictionary {a10 a9 B1 b1 a09x a[2] a[10] A9}

list [file join a/ b /c d] [file dirname a/b.sdc] [file dirname b] [file dirname /b] [file tail a/b.c] [file rootname a.b/c.d] [file extension a.b/c] [file split /a/b] [file normalize /a/./b/../c]

list [info procs f*] [proc f {} {}] [info procs f*] [info commands lappend] [info commands nothing]`.split("\n\n");

const NUMBERS = "0 1 2 3 7 -1 -5 10 010 0x1f 255 2.5 0.5 -1.5 0.125 1e3 1e-5 3.0 .1 1e17 123456789012".split(" ");
const OPERATORS = "+ - * / + - * / % << >> & | ^ < > <= >= == != eq ne && || in".split(" ");
const TEXTS = [
  "",
  "a",
  "ab",
  "abcab",
  "A b",
  " a ",
  "a[1]",
  "b_2",
  "a,b,,c",
  "12",
  "1.5",
  "yes",
  "{",
  "a}",
  'x"y',
  "#a",
  "$a",
  "a\\",
  "a{b}",
  "a]",
];
const INDICES = "0 1 2 -1 7 end end-1 end+1 1+1".split(" ");
const GLOBS = ["*", "a*", "*b", "?b*", "[a-c]*", "a\\[*", "*[12]*", "A*"];
const PATTERNS = [
  "a",
  "a*",
  "a|ab",
  "(a)(b)?",
  "[a-c]+",
  "^.",
  ".$",
  "\\d+",
  "(\\w)_(\\d)",
  "[^a]{1,2}",
  "[[:upper:]]",
  "(ab|c)+",
  "\\[(.*)\\]",
  "b.*?",
];
const FIELDS = "%d %5d %-5d| %05d %+d %x %X %o %.3d %f %.2f %.0f %8.3f %e %.1e %g %.3g %G %s %5s %.1s %%%s".split(" ");

/** tclsh's compiler gets `string replace` with crossed ends wrong, and leaves the result of `?:` as it is spelled. */
export function randomScripts(seed, count) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const quote = (text) => `"${text.replace(/[^\w ]/g, "\\$&")}"`;
  const [text, index] = [() => quote(pick(TEXTS)), () => pick(INDICES)];
  const list = () =>
    `[list ${Array.from({ length: random.below(5) }, () => (random.below(9) ? text() : list())).join(" ")}]`;
  const some = (flags) =>
    flags
      .split(" ")
      .filter(() => random.below(3) === 0)
      .join(" ");
  const term = (depth) => {
    const inner = () => term(depth - 1);
    if (depth === 0) return random.below(12) ? pick(NUMBERS) : text();
    return pick([
      () => `${inner()} ${pick(OPERATORS)} ${inner()}`,
      () => `(${inner()} ${pick(OPERATORS)} ${inner()})`,
      () => `(${pick(NUMBERS)} ** ${pick(["0", "2", "3", "-1"])})`,
      () => `${pick(["-", "!", "~", "+"])}${inner()}`,
      () => `(0 + (${inner()} ? ${inner()} : ${inner()}))`,
      () => `${pick(["abs", "int", "round", "double", "floor", "ceil", "entier", "bool"])}(${inner()})`,
      () => `${pick(["min", "max", "fmod"])}(${inner()}, ${inner()})`,
      inner,
    ])();
  };
  const kinds = [
    () => `expr {${term(2)}}`,
    () => `expr {${term(3)}}`,
    () => `${pick(["llength", "lreverse", "join", "concat {a } ", "lrepeat 2", "eval list"])} ${list()}`,
    () =>
      `${pick(["llength", "lreverse", "split", "string length", "string toupper", "string trim", "string reverse"])} ${text()}`,
    () => `${pick(["lindex", "string index"])} ${list()} ${index()}`,
    () => `${pick(["lrange", "string range", "lreplace", "[list string] replace"])} ${list()} ${index()} ${index()}`,
    () => `linsert ${list()} ${index()} ${text()}`,
    () => `lsearch ${some("-all -inline -not -nocase")} ${pick(["-exact", "-glob"])} ${list()} ${quote(pick(GLOBS))}`,
    () => `lsort ${some("-unique -decreasing -nocase")} ${list()}`,
    () =>
      `${pick(["split", "string trimleft", "string trimright", "string first", "string last", "string compare", "string equal -nocase"])} ${text()} ${text()}`,
    () => `string match ${some("-nocase")} ${quote(pick(GLOBS))} ${text()}`,
    () => `string map [list ${text()} ${text()} ${text()} ${text()}] ${text()}`,
    () => `string is ${pick(["integer", "double", "boolean", "alpha", "digit", "space"])} ${some("-strict")} ${text()}`,
    () => `format ${pick(FIELDS)} ${pick(NUMBERS)}`,
    () => `regexp ${some("-all -inline -nocase")} ${quote(pick(PATTERNS))} ${text()}`,
    () =>
      `regsub ${some("-all -nocase")} ${quote(pick(PATTERNS))} ${text()} ${quote(pick(["", "<&>", "\\1\\0", "\\&"]))}`,
  ];
  return Array.from({ length: count }, () => pick(kinds)());
}

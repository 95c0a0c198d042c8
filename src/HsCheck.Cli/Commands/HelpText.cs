namespace HsCheck.Cli.Commands;

internal static class HelpText
{
    /// <summary>What follows the generated part of <c>hscheck --help</c>.</summary>
    public const string Closing = """
        Examples:
          hscheck samples/gas-burner.kripke 'in any 30 steps, count{leak} <= 2'
          hscheck explain 'whenever req, ack within 5'
          hscheck lint samples/mixer.hsl
          hscheck samples/scheduler.kripke '[A](r0 -> <A>e0)'
          hscheck samples/smv/lift.smv
          hscheck samples/smv/lift.smv --time linear 'last{call[2]} -> <A>last{floor = 2}'
          hscheck samples/scheduler.hsl --vacuity
          hscheck samples/circuits/fifo.sv --reset rst
          hscheck samples/circuits/arbiter.hsl --certificate proofs
          hscheck samples/recordings/drive.csv 'always({speed > 50} -> duration <= 30s)'
          hscheck find samples/recordings/drive.csv '{speed > 50}' --of 'max{speed}'
          hscheck simulate samples/smv/lift.smv
          hscheck measure samples/smv/lift.smv '{call[2]}'
          hscheck batch samples --format junit --output report.xml
          hscheck eval samples/scheduler.kripke '<E>(r0 & r1)' --track 'w0 w1 w3 w4'

        Sentences, about every run (S, T: conditions; C: a claim such as count{S} <= 3; D: 200ms or 4 steps):
          whenever S, T within D       also upon S and initially; next, eventually, for D, until S, earlier,
                                         within the last D, for the last D; and then unless S
          never S                      S lasts at most D     while S, C     from S until T, C
          in any D, C                  from S for D, C       overall, C
          each S lies inside T         also no S; contains, meets, intersects, overlaps the start of

        HS, tightest first (use single quotes: a shell expands ! inside double ones):
          p  "any name"  true  false   p holds on a track when it labels every state of it
          {S}  some{S}                 every state, some state satisfies S, as in {pc = crit & n + 1 < 3}
          first{S}  last{S}            the first state, the last state does
          len <= 5  count{S} >= 2      the number of states, of states that satisfy S
          20 * count{p} <= len         compares sums of measures: also sum, avg, min, max, first and last
                                         of {x}, duration, elapsed, duration{S}, share{S} and integral{x}
          rose(S)  fell(S)  changed(x) S has just become true, or false; x differs from prev(x)
          match(req {!ack}* ack)       the whole track matches; also . | + ? ()
          !f                           not
          always f  sometime f         f holds on every, on some stretch of this track, itself included
          <X>f  [X]f                   f holds on some, on every track in relation X:
                                         A after (starts where this one ends)   L later
                                         B begins (a prefix)                    D during
                                         E ends (a suffix)                      O overlaps
          <~X>f  [~X]f                 the inverse relation
          <B>^3 f                      <B><B><B>f
          f & g    f | g    f ; g      ; is chop: f, and then g from the state where f ends
          f -> g    f <-> g    f xor g
          smv(EXPR)                    on an SMV model, any expression of that language
          forall i in 1..3: f          also exists, and lists such as {a, b}

        Runs, under --fair and an SMV model's fairness:
          CTL   AX EX AF EF AG EG   A[f U g]  E[f U g]      also inside braces: last{EF p}
          LTL   X F G U V W   Y Z O H S T   F[1,5]          sofar(f): the run so far satisfies f of HS

        Exit codes:
          0  every check passed    1  a check failed    2  bad usage or input
          3  undecided: a limit was reached, or PSL     4  internal error    130  interrupted

        """;
}

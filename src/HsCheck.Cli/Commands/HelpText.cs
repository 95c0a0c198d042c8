namespace HsCheck.Cli.Commands;

internal static class HelpText
{
    /// <summary>What follows the generated part of <c>hscheck --help</c>.</summary>
    public const string Closing = """
        Examples:
          hscheck samples/scheduler.kripke '[A](r0 -> <A>e0)'
          hscheck samples/scheduler.hsl --vacuity
          hscheck batch samples --format junit --output report.xml
          hscheck eval samples/scheduler.kripke '<E>(r0 & r1)' --track 'w0 w1 w3 w4'

        Formulas, tightest first (use single quotes: a shell expands ! inside double ones):
          p  "any name"  true  false    p holds on a track when it labels every state of it
          {S}  some{S}                  every state, some state satisfies S, as in {pc = crit & n < 3}
          first{S}  last{S}             the first state, the last state does
          len <= 5  count{S} >= 2       the number of states, of states that satisfy S
          match(req {!ack}* ack)        the whole track matches; also . | + ? ( )
          !f                            not
          <X>f  [X]f                    f holds on some, on every track in relation X:
                                          A after (starts where this one ends)   L later
                                          B begins (a prefix)                    D during
                                          E ends (a suffix)                      O overlaps
          <~X>f  [~X]f                  the inverse relation
          <B>^3 f                       <B><B><B>f
          f & g   f | g   f -> g   f <-> g

        Exit codes:
          0 every check passed   1 a check failed   2 bad usage or input
          3 a time or memory limit was reached      4 internal error

        """;
}

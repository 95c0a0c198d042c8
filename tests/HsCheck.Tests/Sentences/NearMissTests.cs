using System.Text.RegularExpressions;

namespace HsCheck.Tests.Sentences;

/// <summary>What people type for a sentence is read rightly, or is an error that offers what they meant.</summary>
public sealed partial class NearMissTests
{
    [Theory]
    [InlineData("whenever req ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever a & b c = 3 next", "whenever a & b, c = 3 next")]
    [InlineData("while open !heater", "while open, !heater")]
    [InlineData("in any 1h count{p} <= 3", "in any 1h, count{p} <= 3")]
    [InlineData("from a until b len <= 3", "from a until b, len <= 3")]
    [InlineData("initially idle", "initially, idle")]
    [InlineData("overall avg{x} < 3", "overall, avg{x} < 3")]
    [InlineData("whenever req, ack, within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req then ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req, then ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req: ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req -> ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req, ack within 5s.", "whenever req, ack within 5s")]
    [InlineData("if req then ack within 5s", "whenever req, ack within 5s")]
    [InlineData("every time req, ack eventually", "whenever req, ack eventually")]
    [InlineData("req -> ack within 5s", "whenever req, ack within 5s")]
    [InlineData("always(req -> ack within 5s)", "whenever req, ack within 5s")]
    [InlineData("req must be followed by ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req, ack must come within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req, ack shall hold within 5 seconds", "whenever req, ack within 5s")]
    [InlineData("whenever req, must ack within 5s", "whenever req, ack within 5s")]
    [InlineData("whenever req, ack must eventually hold", "whenever req, ack eventually")]
    [InlineData("whenever fault, mode must be safe within 200 milliseconds", "whenever fault, mode = safe within 200ms")]
    [InlineData("whenever fault, mode must not be run", "whenever fault, mode != run")]
    [InlineData("whenever stop, motor must not hold for 2 minutes", "whenever stop, !motor for 2min")]
    [InlineData("while open, heater must be off", "while open, !heater")]
    [InlineData("while open, never heater", "while open, !(heater)")]
    [InlineData("never heater while open", "while open, !(heater)")]
    [InlineData("while hot, speed must not exceed 50", "while hot, speed <= 50")]
    [InlineData("while hot, speed shall stay below 50", "while hot, speed < 50")]
    [InlineData("as long as open, !heater", "while open, !heater")]
    [InlineData("!heater while open", "while open, !heater")]
    [InlineData("while busy, done eventually", "while busy, some{done}")]
    [InlineData("error must never happen", "never error")]
    [InlineData("whenever req rises, ack within 3 clock cycles", "whenever rose(req), ack within 3 cycles")]
    [InlineData("whenever valid & !ready, data must not change next", "whenever valid & !ready, !changed(data) next")]
    [InlineData("whenever req, within 5s ack", "whenever req, ack within 5s")]
    [InlineData("whenever req, within 5s, ack", "whenever req, ack within 5s")]
    [InlineData("whenever req, eventually ack", "whenever req, ack eventually")]
    [InlineData("whenever req, next ack", "whenever req, ack next")]
    [InlineData("upon stop, for 10min !motor unless reset", "upon stop, !motor for 10min unless reset")]
    [InlineData("whenever req, until ack, busy", "whenever req, busy until ack")]
    [InlineData("within 5s of req, ack", "whenever req, ack within 5s")]
    [InlineData("ack within 5s of req", "whenever req, ack within 5s")]
    [InlineData("ack within 5s whenever req", "whenever req, ack within 5s")]
    [InlineData("whenever req, ack no later than 5s", "whenever req, ack within 5s")]
    [InlineData("whenever stop, idle for at least 3 secs", "whenever stop, idle for 3s")]
    [InlineData("whenever open, badge in the last 10s", "whenever open, badge within the last 10s")]
    [InlineData("whenever ship, paid before", "whenever ship, paid earlier")]
    [InlineData("whenever req, ack within 5s except when reset", "whenever req, ack within 5s unless reset")]
    [InlineData("amber lasts no more than 3s", "amber lasts at most 3s")]
    [InlineData("amber must last at least 3 seconds", "amber lasts at least 3s")]
    [InlineData("amber must not last longer than 3s", "amber lasts at most 3s")]
    [InlineData("amber lasts for at most one minute", "amber lasts at most 1min")]
    [InlineData("amber lasts <= 3", "amber lasts at most 3")]
    [InlineData("each amber lasts at most 3s", "amber lasts at most 3s")]
    [InlineData("amber lasts 3s", "amber lasts exactly 3s", "amber lasts at least 3s")]
    [InlineData("amber lasts between 3s and 5s", "while amber, 3s <= duration <= 5s")]
    [InlineData("count{rose(bolus)} <= 3 per hour", "in any 1h, count{rose(bolus)} <= 3")]
    [InlineData("count{fail} <= 3 in any 10 minutes", "in any 10min, count{fail} <= 3")]
    [InlineData("at most 3 bolus per hour", "in any 1h, count{bolus} <= 3", "in any 1h, count{rose(bolus)} <= 3")]
    [InlineData("in every 1h, count(bolus) <= 3", "in any 1h, count{bolus} <= 3")]
    [InlineData("in any hour, share{leak} <= 5 percent", "in any 1h, share{leak} <= 5%")]
    [InlineData("in any window of 60s, sum{x} < 9", "in any 60s, sum{x} < 9")]
    [InlineData("from start to stop, duration <= 3s", "from start until stop, duration <= 3s")]
    [InlineData("every train is inside closed", "each train lies inside closed")]
    [InlineData("each train must lie strictly inside closed", "each train lies strictly inside closed")]
    [InlineData("train lies inside closed", "each train lies inside closed")]
    [InlineData("whenever msg = \"must hold\" ack next", "whenever msg = \"must hold\", ack next")]
    [InlineData("when req, ack within 5s", "whenever req, ack within 5s", "upon req, ack within 5s")]
    [InlineData("when req ack within 5 seconds", "whenever req, ack within 5s", "upon req, ack within 5s")]
    [InlineData("after stop, !motor for 3s", "upon stop, !motor for 3s", "whenever fell(stop), !motor for 3s")]
    [InlineData("ack within 3s after req", "upon req, ack within 3s", "whenever fell(req), ack within 3s")]
    [InlineData("between a and b, count{p} <= 1", "from a until b, count{p} <= 1", "from fell(a) until b, count{p} <= 1")]
    [InlineData("no a overlaps b", "no a intersects b", "no a overlaps the start of b")]
    [InlineData("each a during b", "each a lies inside b", "each a lies strictly inside b")]
    [InlineData("during a, b", "while a, b", "while a, some{b}")]
    public void ItGetsWhatWasMeant(string typed, params string[] meant)
    {
        string cause = ErrorOf(() => Formula.Parse(typed)).Cause;
        string[] offered = [.. Offer().Match(cause).Groups["sentence"].Captures.Select(capture => capture.Value)];
        offered.Should().Equal(meant, "{0} gets {1}", typed, cause);
        offered.Select(Formula.Parse).Should().AllBeAssignableTo<HsCheck.Logic.Sentence>();
    }

    [Theory]
    [InlineData("Whenever req, ack Within 5 s", "whenever req, ack within 5s")]
    [InlineData("whenever req and not busy, ack within 1 cycle", "whenever req & !busy, ack within 1 cycle")]
    [InlineData("whenever mode = next, next next", "whenever mode = next, next next")]
    [InlineData("whenever x in {1, 2}, X until U unless F", "whenever x in {1, 2}, X until U unless F")]
    [InlineData("while a, b | len <= 3 | !c", "while a, {b | !c} | len <= 3")]
    [InlineData("while a, duration < 5 & x < 5", "while a, duration < 5 & {x < 5}")]
    [InlineData("never lasts at most 2 * 3ms", "never lasts at most 6ms")]
    [InlineData("forall i in 1..2: never a[i]", "(never a[1]) & (never a[2])")]
    [InlineData("never & while", "never & while")]
    public void ItIsReadRightly(string typed, string read)
    {
        Formula.Parse(typed).ToString().Should().Be(read);
        Formula.Parse(read).ToString().Should().Be(read);
    }

    [Theory]
    [InlineData("whenever a, b for 0", "above 0")]
    [InlineData("whenever a, b within 1.5 steps", "a whole number")]
    [InlineData("whenever a, b within", "a time such as 200ms")]
    [InlineData("whenever a, F b", "LTL speaks of a run")]
    [InlineData("while a, <A>b", "stays inside its stretch")]
    [InlineData("in any 3, duration <= 2", "takes no 'duration'")]
    [InlineData("from a until b, elapsed <= 2", "write duration")]
    [InlineData("exists i in 1..2: never a[i]", "under forall only")]
    [InlineData("when a is nice, do b", "'whenever S, …' for each state with S, or 'upon S, …'")]
    [InlineData("no & (p", "expected ')'")]
    [InlineData("eventually[0:5] p", "write F[0,5]")]
    public void OrItsErrorSaysWhy(string typed, string cause) =>
        ErrorOf(() => Formula.Parse(typed)).Cause.Should().Contain(cause);

    [GeneratedRegex(@"did you mean '(?<sentence>[^']+)'( or '(?<sentence>[^']+)')*\?$")]
    private static partial Regex Offer();
}

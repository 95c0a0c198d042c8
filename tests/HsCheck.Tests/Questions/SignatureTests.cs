namespace HsCheck.Tests.Questions;

/// <summary>The types of names without a model, declarations on one, and <c>cannot-fail</c>.</summary>
public sealed class SignatureTests
{
    private const string Smv =
        "MODULE main VAR p : boolean; q : boolean; x : 0..3; m : {idle, busy}; ASSIGN init(p) := FALSE; next(p) := p; init(x) := 0; next(x) := x; DEFINE d := x + 1;";
    private const string Timed = "time (s),p,q,x,gap\n0,0,0,0.5,1\n1,0,1,1.5,\n3,0,1,2,1\n";

    [Theory]
    [InlineData("never x > 3", "never x >= 4", Strength.Same)]
    [InlineData("never x > 3.0", "never x >= 4", Strength.Stronger)]
    [InlineData("never x > 0.21 & x < 0.22", "G true", Strength.Stronger)]
    [InlineData("never abs(x) > 2", "G x in -2..2", Strength.Same)]
    [InlineData("never 5 < x", "G x <= 2 + 3", Strength.Same)]
    [InlineData("never x > 99999999999", "never x > 99999999998", Strength.Weaker)]
    [InlineData("G m in {a, b}", "G m != c", Strength.Stronger)]
    [InlineData("G m = a", "never changed(m)", Strength.Stronger)]
    [InlineData("G m != a", "never m != prev(m)", Strength.Independent)]
    [InlineData("G p = TRUE", "G p", Strength.Same)]
    [InlineData("G (prev(p) = 1 -> p)", "never fell(p)", Strength.Same)]
    [InlineData("G p = q", "G (p <-> q)", Strength.Same)]
    [InlineData("forall i in 1..2: forall j in 1..2: never i != j & c[i] & c[j]", "never c[1] & c[2]", Strength.Same)]
    [InlineData("never \"time (s)\" > 2 & MODULE", "never MODULE", Strength.Weaker)]
    [InlineData("while s, count{p} >= 2", "while s, some{p}", Strength.Stronger)]
    [InlineData("from s until t, count{p} >= 1", "from s until t, some{p}", Strength.Same)]
    [InlineData("in any 600, count{p} <= 2", "in any 599, count{p} <= 2", Strength.Stronger)]
    [InlineData("in any 10, share{p} >= 90%", "in any 10, count{!p} <= 1", Strength.Same)]
    [InlineData("whenever p, q within 2s", "G (p -> F[0,2000ms] q)", Strength.Same)]
    [InlineData("always(last{p} -> <A>last{q})", "whenever p, q eventually", Strength.Same)]
    [InlineData("always(p -> <~D>q)", "each p lies strictly inside q", Strength.Weaker)]
    public void NamesGetTheValuesThatTellTheirComparisonsApart(string first, string second, Strength expected) =>
        Requirements.Compare(first, second).Relation.Should().Be(expected);

    [Theory]
    [InlineData("output x : 0..3", "never x > 3", false)]
    [InlineData("const N = 4\noutput x : 0..N", "never x > 3", true)]
    [InlineData("input a, b : 0..7;", "in any 2, sum{a + b} <= 28", false)]
    [InlineData("input a, b : 0..7;", "in any 2, sum{a + b} <= 27", true)]
    [InlineData("input m : {idle, busy}", "G m in {idle, busy}", false)]
    [InlineData("input w : unsigned word[4]", "whenever w[3], w >= 8", false)]
    [InlineData("input c : array 0..1 of boolean\noutput i : 0..1", "whenever c[i], c[0] | c[1]", false)]
    [InlineData("output x : 0..9", "never x > prev(x) + 8", true)]
    public void ADeclarationGivesANameItsValues(string declarations, string check, bool canFail) =>
        Spec.Parse($"{declarations}\ncheck {check}")
            .Explain()
            .Examples.Should()
            .ContainSingle(each => each.CanHold == true && each.CanFail == canFail);

    [Theory]
    [InlineData("in any 5, sum{rate} <= 9", "<spec>:1:15: *output rate : 0..100*")]
    [InlineData("never a + 1 < b", "*'a' is measured, computed with*")]
    [InlineData("never call[i] & i = 2", "*output call : array 0..3 of boolean*")]
    [InlineData("never p & p = 7", "*stands alone as a Boolean*")]
    [InlineData("AG EF p", "*this is CTL*")]
    [InlineData("always last{EF p}", "<spec>:1:13: *this is CTL*")]
    [InlineData("input p : boolean\nnever p > 3", "*error*")]
    public void WhatCannotBeAskedIsAnError(string spec, string message) =>
        Spec.Parse(spec)
            .Explain()
            .Should()
            .Match<Report>(report => report.Status == Status.Error)
            .And.Subject.ToString()
            .Should()
            .Match(message);

    [Theory]
    [InlineData("input p : real", "*1:11: expected a type; a type is boolean*")]
    [InlineData("input p boolean", "*expected ':' and a type*")]
    [InlineData("input x : 5..1", "*the range 5..1 is empty*")]
    [InlineData("input p : boolean\noutput p : boolean", "*2:1: 'p' is already declared*")]
    public void AWrongDeclarationHasItsPlace(string lines, string message) =>
        ErrorOf(() => Spec.Parse($"{lines}\ncheck G p")).Message.Should().Match(message);

    [Fact]
    public void InputAndOutputStayLetters() =>
        Spec.Parse("input -> output\noutput")
            .Check(KripkeStructure.Parse("init a\na {input output} -> a"))
            .Results.Should()
            .HaveCount(2)
            .And.OnlyContain(each => each.Passed);

    [Theory]
    [InlineData(Smv, "input p : boolean\noutput x : 0..9\noutput m : {idle, busy, off}\noutput absent : 0..1", null)]
    [InlineData(Smv, "output x : 0..2", "*'x' is declared as 0..2, but in the model it can be 3")]
    [InlineData(Smv, "output x : {0, 1, 3}", "*it can be 2")]
    [InlineData(Smv, "output m : {idle}", "*it can be busy")]
    [InlineData(Smv, "output x : boolean", "*it is no Boolean")]
    [InlineData(Smv, "output p : 0..1", "*it is a Boolean")]
    [InlineData("init a\na {x=1 p} -> b\nb {x=7} -> a", "output x : 0..5", "*it can be 7")]
    [InlineData(Timed, "input p : boolean\noutput x : 0..2", null)]
    [InlineData(Timed, "output x : 0..1", "*in row 2 it is 1.5")]
    public void ASourceMayHaveNoValueBeyondADeclaration(string source, string declarations, string? error)
    {
        string? message = Spec.Parse($"{declarations}\ncheck G (p | x < 9)")
            .Check(KripkeStructure.Parse(source))
            .Results[0]
            .Error?.Message;
        (message ?? "none").Should().Match(error ?? "none");
    }

    [Theory]
    [InlineData(Smv, "G (p -> F p)", true)]
    [InlineData(Smv, "G !p", false)]
    [InlineData(Smv, "never x > 3", true)]
    [InlineData(Smv, "never x > 2", false)]
    [InlineData(Smv, "never d > 4", false)]
    [InlineData(Smv, "in any 10, sum{x} <= 30", true)]
    [InlineData(Smv, "in any 10, sum{x} <= 29", false)]
    [InlineData(Smv, "G (m = idle | m = busy)", true)]
    [InlineData(Smv, "whenever rose(q), !rose(q) next", true)]
    [InlineData(Smv, "always(count{q} <= len)", true)]
    [InlineData(Smv, "G (d < x | d >= x)", true)]
    [InlineData(Smv, "<A>true", false)]
    [InlineData(Smv, "AG true", false)]
    [InlineData("init a\na {x=1} -> b\nb {x=2} -> a", "never x > 2", false)]
    [InlineData(Timed, "whenever q, q | p within 2s", true)]
    [InlineData(Timed, "whenever q, !p for 2s", false)]
    [InlineData(Timed, "in any 1s, count{q} <= 5", false)]
    [InlineData(Timed, "in any 2 steps, count{q} <= 2", true)]
    [InlineData(Timed, "never x > 2 & x < 3", false)]
    [InlineData(Timed, "never x > 3 & x < 2", true)]
    [InlineData(Timed, "G (p -> X true)", false)]
    [InlineData(Timed, "G (q -> F[0,1s] q)", true)]
    [InlineData(Timed, "G (p -> gap < 1 | gap >= 1)", false)]
    [InlineData(Timed, "F G q | F G !q", true)]
    public void APassIsToldIfNoRunCouldBreakIt(string source, string formula, bool isTold)
    {
        CheckResult result = Check(source, formula);
        (result.Verdict, result.Warnings.Any(warning => warning is { Code: "cannot-fail", IsCaution: false }))
            .Should()
            .Be((Verdict.Holds, isTold));
    }
}

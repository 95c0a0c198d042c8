namespace HsCheck.Tests.Formats.Smv;

/// <summary>SMV's expressions typed into a formula: each has the file's meaning, or a warning, or is refused.</summary>
public sealed class SmvInFormulasTests
{
    private const string Model = """
        MODULE main
        VAR p : boolean; q : boolean; r : boolean; n : -2..3; i : 0..1; a : array 0..1 of boolean; m : array 0..1 of 0..2;
          w : unsigned word[2]; v : unsigned word[2]; s : signed word[2]; op : {read-shared, idle};
        DEFINE n-1 := n + 1;
        """;

    [Theory]
    [InlineData("p xor q")]
    [InlineData("p | q xor r")]
    [InlineData("p xor q & r")]
    [InlineData("p -> q -> r")]
    [InlineData("p = q")]
    [InlineData("!p = q")]
    [InlineData("p != TRUE")]
    [InlineData("a[i]")]
    [InlineData("a[1 - i] & m[i] < 2")]
    [InlineData("m[i] + 1 = m[1 - i]")]
    [InlineData("n / 2 = -1")]
    [InlineData("n mod 2 = -1")]
    [InlineData("-n * 2 < 1")]
    [InlineData("n in {1, 2}")]
    [InlineData("n in -1..1")]
    [InlineData("w = 0ud2_3")]
    [InlineData("w < 0b2_10")]
    [InlineData("w + 0ud2_1 = 0uh2_0")]
    [InlineData("s = -0sd2_1")]
    [InlineData("s = -0sd2_2")]
    [InlineData("-w = 0ud2_1")]
    [InlineData("s < 0sb2_11")]
    [InlineData("w in {0ud2_1, 0ud2_2}")]
    [InlineData("abs(n) = 2")]
    [InlineData("max(n, 1) = 1")]
    [InlineData("w[1:1] = 0ud1_1")]
    [InlineData("signed(w) = s")]
    [InlineData("op = idle")]
    public void ItIsReadWithTheFilesMeaning(string expression)
    {
        CheckResult result = Agreement(expression, expression);
        (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Holds, ""));
    }

    [Theory]
    [InlineData("p -> q <-> r", "precedence-differs")]
    [InlineData("p <-> q -> r", "precedence-differs")]
    [InlineData("!w = v", "precedence-differs")]
    [InlineData("n-1 = 0", "precedence-differs")]
    [InlineData("w + v = w - v", "arithmetic-differs")]
    public void OrItsOtherMeaningIsWarnedOf(string expression, string code)
    {
        CheckResult result = Agreement(expression, expression);
        (result.Verdict, result.Warnings.Codes()).Should().Be((Verdict.Violated, code));
        Agreement($"smv({expression})", expression).Verdict.Should().Be(Verdict.Holds);
    }

    [Theory]
    [InlineData("p xnor q")]
    [InlineData("p ? q : r")]
    [InlineData("case p : q; TRUE : r; esac")]
    [InlineData("count(p, q) <= 1")]
    [InlineData("toint(p) = 1")]
    [InlineData("bool(n)")]
    [InlineData("(w & v) = 0ud2_0")]
    [InlineData("w << 1 = v")]
    [InlineData("(w :: v) = 0ud4_6")]
    [InlineData("extend(w, 1) = 0ud3_2")]
    [InlineData("n in {1} union {2}")]
    [InlineData("(n = 1) = p")]
    [InlineData("op = read-shared")]
    public void OrItIsRefusedWithTheSpellingThatWorks(string expression)
    {
        ErrorOf(() => Agreement(expression, expression)).Cause.Should().MatchRegex("smv\\(|<->|\"read-shared\"");
        Agreement($"smv({expression})", expression).Verdict.Should().Be(Verdict.Holds);
    }

    [Theory]
    [InlineData("{n != idle}")]
    [InlineData("{n != \"1\"}")]
    [InlineData("{p != 1}")]
    [InlineData("{w != TRUE}")]
    public void AComparisonThatCouldNeverBeTrueIsAnError(string formula) =>
        ErrorOf(() => Check(Model, formula)).Location.Should().NotBeNull();

    [Fact]
    public void AnExpressionInSmvIsANumberToo() =>
        Check(Model, "{n = 0x2 -> smv(count(p, !p)) + 1 = n}").Verdict.Should().Be(Verdict.Holds);

    [Fact]
    public void AVariableIsASubscriptOnAListedModelToo()
    {
        const string Listed = "init s\ns {i=0 \"a[0]\" \"m[0]\"=5} -> t\nt {i=1 \"a[1]\" \"m[1]\"=5} -> s";
        Check(Listed, "{a[i] & m[i] = 5}").Verdict.Should().Be(Verdict.Holds);
        Check(Listed, "{a[1 - i]}").Verdict.Should().Be(Verdict.Violated);
    }

    private static CheckResult Agreement(string typed, string inFile) =>
        Check($"{Model}\nDEFINE inFile := {inFile};", $"AG (({typed}) <-> inFile)");
}

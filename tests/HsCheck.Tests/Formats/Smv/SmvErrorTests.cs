using System.Text;
using HsCheck.Formats;
using HsCheck.Resources;

namespace HsCheck.Tests.Formats.Smv;

/// <summary>Bad SMV is refused by its cause. In each text, ^ stands where the error must point.</summary>
public sealed class SmvErrorTests
{
    [Theory]
    [InlineData(
        "ASSIGN next(x) := ^case x < 2 : x + 1; b : 0; esac;",
        "no condition of this case holds when x = 2, b = FALSE; add"
    )]
    [InlineData("ASSIGN next(^x) := x + 1;", "this assigns 4 to 'x' when x = 3, which is outside 0..3")]
    [InlineData("ASSIGN init(^x) := {1, 7};", "assigns 7")]
    [InlineData("INVAR x != 0 ASSIGN b := 6 ^/ x > 1;", "divides by zero when x = 0")]
    [InlineData("VAR a : array 0..2 of boolean; ASSIGN b := a[^x];", "outside 0..2 when x = 3")]
    [InlineData("VAR w : word[2]; INIT w ^<< x = w", "more than its width when x = 3")]
    [InlineData("DEFINE ^d := e & b; e := !d;", "defined by itself: d -> e -> d")]
    [InlineData("VAR c : boolean; ASSIGN next(^b) := next(c); next(c) := !next(b);", "next(b) -> next(c) -> next(b)")]
    [InlineData("ASSIGN init(b) := TRUE; ^b := FALSE;", "line 1 assigns 'init(b)'")]
    [InlineData("VAR count1 : 0..1; INIT ^cuont1 = 0", "did you mean 'count1'?")]
    [InlineData("INIT ^x-1 = 0", "one name, because a name goes on over '-'. To subtract, write x - 1")]
    [InlineData("INIT ^b->b", "a space before '->'")]
    [InlineData("INIT b = ^true", "SMV writes TRUE")]
    [InlineData("ASSIGN init(b) := ^1;", "0 and 1 are not Booleans")]
    [InlineData("ASSIGN next(x) := case b : 0; ^1 : x; esac;", "0 and 1 are not Booleans")]
    [InlineData("INIT ^b + 1 = 1", "toint(b)")]
    [InlineData("VAR n : ^integer;", "nuXmv's infinite types")]
    [InlineData("\n^#define N 3", "C preprocessor")]
    [InlineData("VAR ^A : boolean;", "reserved word")]
    [InlineData("VAR c : {red}; ^red : boolean;", "both a variable and a symbolic constant")]
    [InlineData("VAR ^x : boolean;", "declared twice")]
    [InlineData("INIT x ^= {0, 1}", "write 'in'")]
    [InlineData("VAR w : word[2]; INIT w + ^1 = w", "expected an unsigned word[2] for '+'")]
    [InlineData("INIT ^0ub2_111 = 0ub2_1", "7 does not fit")]
    [InlineData("IVAR i : boolean; INVAR ^i", "the input 'i' belongs to a step")]
    [InlineData("IVAR i : boolean; SPEC AG ^i", "CTL speaks of one state")]
    [InlineData("IVAR i : boolean; ASSIGN init(^i) := TRUE;", "is an input")]
    [InlineData("TRANS ^next(next(b))", "inside next")]
    [InlineData("LTLSPEC ^AG b", "belongs in a CTLSPEC")]
    [InlineData("LTLSPEC b ^W b", "neither W nor R")]
    [InlineData("VAR m : inner; MODULE inner INIT ^b", "pass it as a parameter")]
    [InlineData("VAR m : ^inner(b); MODULE inner", "takes 0 arguments")]
    [InlineData("VAR m : array 0..1 of ^inner; MODULE inner", "no arrays of modules")]
    [InlineData("VAR c : boolean^\nASSIGN", "expected ';'")]
    [InlineData("^/-- open", "never closed")]
    [InlineData("VAR m : one; MODULE one VAR t : two; MODULE two VAR o : ^one;", "contains itself: one -> two -> one")]
    [InlineData("ISA ^main", "contains itself")]
    [InlineData("VAR m : inner(m.p); INIT m.p MODULE inner(^p)", "defined by itself")]
    [InlineData("VAR a : ^array 0..2000000000 of boolean;", "limit of 100000 variables")]
    [InlineData("VAR w : word[^100000];", "limit of 1024")]
    [InlineData("VAR ^a : array 1..200 of word[1000];", "limit of 100000 bits")]
    public void TheErrorHasItsPlaceAndItsCause(string body, string cause)
    {
        string marked = $"MODULE main VAR x : 0..3; b : boolean; {body}";
        string[] before = marked[..marked.IndexOf('^', StringComparison.Ordinal)].Split('\n');
        InputException error = ErrorOf(() => KripkeStructure.Parse(marked.Replace("^", "", StringComparison.Ordinal)));
        error.Cause.Should().Contain(cause);
        (error.Location!.Line, error.Location.Column).Should().Be((before.Length, before[^1].Length + 1));
    }

    [Fact]
    public void AModelWithoutAnInitialStateIsAnError() =>
        ErrorOf(() => KripkeStructure.Parse("MODULE main VAR b : boolean; INVAR b & !b"))
            .Cause.Should()
            .Contain("no initial state");

    [Fact]
    public void AFaultInAPropertyFailsThatPropertyAlone()
    {
        var model = KripkeStructure.Parse("MODULE main VAR x : 0..2; INVAR x > 0 INVARSPEC 4 / x > 0 INVARSPEC x > 0");
        ErrorOf(() => ModelChecker.Check(model, model.Properties[0].Formula!))
            .Cause.Should()
            .Contain("divides by zero when x = 0");
        ModelChecker.Check(model, model.Properties[1].Formula!).Verdict.Should().Be(Verdict.Holds);
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("!", "")]
    [InlineData("b xor ", "")]
    public void NestingPastTheLimitIsRefused(string open, string close) =>
        ErrorOf(() =>
            KripkeStructure.Parse(
                $"MODULE main VAR b : boolean; INIT {string.Concat(Enumerable.Repeat(open, 20_001))}b{string.Concat(Enumerable.Repeat(close, 20_001))}"
            )
        )
            .Cause.Should()
            .Contain("limit of 20000 levels");

    [Fact]
    public void InstancesThatDoubleAtEachLevelAreRefused() =>
        ErrorOf(() =>
            KripkeStructure.Parse(
                "MODULE main VAR m : m0;\n"
                    + string.Concat(Enumerable.Range(0, 60).Select(i => $"MODULE m{i} VAR a : m{i + 1}; b : m{i + 1};\n"))
                    + "MODULE m60"
            )
        )
            .Cause.Should()
            .Contain("limit of 100000 module instances");

    [Fact]
    public void ALongChainOfDefinitionsIsRead()
    {
        string chain = string.Concat(Enumerable.Range(0, 20_000).Select(i => $"d{i} := d{i + 1} xor b;\n"));
        Check($"MODULE main VAR b : boolean; DEFINE {chain} d20000 := b;", "{!d0}")
            .Counterexample!.Track.Should()
            .Contain(state => state.Letters.Contains("d0") && state.Letters.Contains("b"));
    }

    [Fact]
    public void EncodingsAndLineEndsAreAsForOtherModelsAndLinesKeepTheirNumbers()
    {
        byte[] bytes = Encoding.Unicode.GetBytes("\uFEFF\r\n\r\n-- été\r\nMODULE main\rVAR\u00a0b : boolean;\r\nSPEC b");
        ModelLoader.Read(new MemoryStream(bytes), "<stdin>", new Budget()).Properties.Single().Location.Line.Should().Be(6);
    }
}

namespace HsCheck.Tests.Formats;

/// <summary>PRISM, Storm and Aldebaran.</summary>
public sealed class NumberedFormatTests : IDisposable
{
    private const string StormLabels = "#DECLARATION\ninit\n& goal\n#END\n0 init\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("3 4\n0 1 .5\n0 2 5e-1 go\n1 1 1/1\n1 0 0\n")]
    [InlineData("# Transitions (MDP)\n3 3 4\n\n0 0 1 0.5 a\n0 0 2 0.5 a\n0 1 1 1\n1 0 1 1e-999\n")]
    [InlineData("3 3 3\n0 0 1\n0 1 2 go\n1 0 1\n")]
    [InlineData("3 2 4\n0 0 1 [0,0.6] a\n0 0 2 [0.4,1] a\n1 0 1 [1,1]\n1 0 2 [0,0]\n")]
    [InlineData("3 2 3 2\n- - 0 - 0\n0 0 1 0.5 1 a\n0 0 2 0.5 1 a\n1 0 1 1 1\n")]
    [InlineData("3 2 3\n0 0.5:1 0.5:2 a\n1 1:1\n")]
    [InlineData("3 3\n0 0.5:1 0.5:2\n1 1:1\n2\n")]
    [InlineData("3:2 2 3\n0:0 0 1 0.5 a\n0:0 0 2 0.5 a\n1:1 0 1 1\n")]
    [InlineData("# Transitions (CSG)\n3:2 2 3\n0 0 1 0.5 [a,b]\n0 0 2 0.5 [a,b]\n1 0 1 1 [a,-]\n")]
    [InlineData("3 2 3\n0 0 1 p\n0 0 2 1-p\n1 0 1 1\n")]
    [InlineData("3 3\n0 1 ( -1 * p + 1 ) / 2 go\n0 2 p\n1 1 1\n")]
    public void PrismShapesGiveOneGraph(string transitions) =>
        Load(transitions).AsKripke().Should().Be("init 0\n0 {} -> 1 2\n1 {} -> 1\n2 {}\n");

    [Fact]
    public void PrismLabelsAndVariablesComeFromTheFilesBesideOrFromSections()
    {
        const string Transitions = "2 2\n0 1 1\n1 0 1\n",
            Labels = "0=\"init\" 1=\"deadlock\" 2=\"up\"\n1: 0 2\n",
            Variables = "(n,up)\n0:(-1,false)\n1:(4,true)\n";
        const string Expected = "init 1\nprops up init deadlock\n0 {n=-1 up=false} -> 1\n1 {n=4 up=true init up} -> 0\n";
        Load(Transitions, Labels, Variables).AsKripke().Should().Be(Expected);
        string combined =
            $"# Transitions (DTMC)\n{Transitions}\n# States\n{Variables}\n# Labels\n{Labels}\n# Reward structure \"r\"\n# State rewards\n2 1\n1 7\n";
        KripkeStructure.Load(_scratch.Write("all.pexp", combined)).AsKripke().Should().Be(Expected);
        ErrorOf(() => KripkeStructure.Load(_scratch.Write("cut.pexp", Transitions))).Cause.Should().Contain("truncated");
    }

    [Theory]
    [InlineData("dTmC\n0 1 1\n\n1\t1 1 \n")]
    [InlineData("mdp\n0 0 1 1\n0 1 1 1\n1 0 0 0.0\n1 0 1 1\n")]
    [InlineData("ctmc\n0 1 7.5\n1 1 0.25\n")]
    public void StormShapesGiveOneGraph(string transitions) =>
        Load(transitions, StormLabels + "1 goal &\n")
            .AsKripke()
            .Should()
            .Be("init 0\nprops init \"&\" goal\n0 {init} -> 1\n1 {goal \"&\"} -> 1\n");

    [Theory]
    [InlineData("2 3\n0 1 1\n1 0 1\n", null, null, "declares 3 transitions, but the file has 2")]
    [InlineData("2 1\n0 1 1\n1 0 1\n", null, null, "the file has more")]
    [InlineData("2 3 2\n0 0 1 1\n1 0 0 1\n", null, null, "declares 3 choices")]
    [InlineData("2 2\n0 1 1\n1 0 0.", null, null, "truncated")]
    [InlineData("2 2\n0 1 1\n1 0", null, null, "truncated")]
    [InlineData("2 1\n0 2 1\n", null, null, "out of range")]
    [InlineData("2 1\n0 0 1 1\n", null, null, "shape")]
    [InlineData("2 1\n0 1 -1\n", null, null, "probability")]
    [InlineData("99999999999999999999 1\n0 0 1\n", null, null, "limit of 100000000 states")]
    [InlineData("99999999 1\n0 0 1\n", null, null, "no line mentions")]
    [InlineData("dtmc\n0 99999998 1\n", StormLabels, null, "no line mentions")]
    [InlineData("P = sparse([],[],[],2,2);\n", null, null, "Matlab")]
    [InlineData("2 2\n0 1 1\n1 0 1\n", null, "(x)\n0:(1)\n", "only 1 have values")]
    [InlineData("1 1\n0 0 1\n", "0=\"init\"\n0: 5\n", null, "no label has this number")]
    [InlineData("1 1\n0 0 1\n", "0=\"init\"\n", null, "no initial state")]
    [InlineData("2 1 1 1\n- - 0 - 0\n0 0 1 1 0\n", "0=\"init\"\n1: 0\n", null, "different initial states")]
    [InlineData("ma\n0 !\n", null, null, "Markov automata")]
    [InlineData("dtmc\n0 0 1\n", null, null, "needs a .lab file")]
    [InlineData("dtmc\n0 0 0.5\n", StormLabels, null, "truncated")]
    [InlineData("dtmc\n0 0 0.5\n0 0 0.5\n", StormLabels, null, "given twice")]
    [InlineData("dtmc\n0 0 1\n", "#DECLARATION\na\n#END\n0 a\n", null, "no initial state")]
    [InlineData("dtmc\n0 0 1\n", "#DECLARATION\ninit\n", null, "truncated")]
    [InlineData("dtmc\n0 1 1\n", StormLabels + "1 other\n", null, "not declared")]
    [InlineData("dtmc\n0 1 1\n", StormLabels + "0 goal\n", null, "listed twice")]
    [InlineData("dtmc\n0 1 1\n", StormLabels + "2 goal\n", null, "out of range")]
    public void BrokenPrismAndStormFilesNameTheCause(string transitions, string? labels, string? variables, string cause) =>
        ErrorOf(() => Load(transitions, labels, variables)).Cause.Should().Contain(cause);

    [Fact]
    public void AldebaranHasAStateForEachActionAndTarget() =>
        KripkeStructure
            .Parse("des(1,5,3)   \r\n(1, \"r1(d1, true)\", 0)\r\n( 0 , i , 1 )\r\n(0,\"i\",1)\r\n(1,\"G !x\",0)\r\n(2,\"!\",2)")
            .AsKripke()
            .Should()
            .Be(
                """
                init 1
                props r1 i G
                1 {} -> "0:r1(d1, true)" "0:G !x"
                "0:r1(d1, true)" {r1 action="r1(d1, true)"} -> "1:i"
                "1:i" {i action=i} -> "0:r1(d1, true)" "0:G !x"
                "0:G !x" {G action="G !x"} -> "1:i"
                "2:!" {action="!"} -> "2:!"

                """
            );

    [Fact]
    public void AldebaranDistributionsKeepEveryStateOfPositiveProbability() =>
        KripkeStructure
            .Parse("des (0 1/3 1,1,4)\n(0,\"a\",1 0/2 2 1/1 3)\n")
            .AsKripke()
            .Should()
            .Be("init 0 1\nprops a\n0 {} -> \"2:a\"\n1 {}\n\"2:a\" {a action=a}\n");

    [Theory]
    [InlineData("des(?,?,?)\n", "did not finish")]
    [InlineData("des (0,2,2)\n(0,a,1)\n", "truncated")]
    [InlineData("des (0,1,2)\n(0,a,1", "truncated")]
    [InlineData("des (0,1,2)\n(0,a,1)\n(1,a,0)\n", "has more")]
    [InlineData("des (0,1,2)\n(0,a,2)\n", "out of range")]
    [InlineData("des (0,1,2)\n(0,\"a,1)\n", "not closed")]
    [InlineData("des (0,99999999999,2)\n", "limit")]
    public void BrokenAldebaranFilesNameTheCause(string text, string cause) =>
        ErrorOf(() => KripkeStructure.Parse(text)).Cause.Should().Contain(cause);

    public void Dispose() => _scratch.Dispose();

    private KripkeStructure Load(string transitions, string? labels = null, string? variables = null)
    {
        if (labels is not null)
            _scratch.Write("m.lab", labels);
        if (variables is not null)
            _scratch.Write("m.sta", variables);
        return KripkeStructure.Load(_scratch.Write("m.tra", transitions));
    }
}

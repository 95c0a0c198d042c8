using System.Text;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
using HsCheck.Resources;

namespace HsCheck.Tests.Formats;

public sealed class AigerTests
{
    private static readonly string Arbiter = File.ReadAllText(Repository.At("samples/circuits/arbiter.aag"));

    [Theory]
    [InlineData("aag 0 0 0 1 0\n0\n", "holds")]
    [InlineData("aag 1 1 0 2 0\n2\n2\n0\n", "1 holds")]
    [InlineData("aag 1 0 1 1 0\n2 3\n2\n", "2")]
    [InlineData("aag 1 0 1 1 0\r\n2 2 1\r\n3\r\n", "holds")]
    [InlineData("aag 1 0 1 1 0\n2 2 2\n2\n", "1")]
    [InlineData("aag 1 0 1 1 0 1\n2 2\n1\n2\n", "holds")]
    [InlineData("aag 2 1 1 0 0 1 1\n2\n4 2\n4\n3\n", "holds")]
    [InlineData("aag 1 0 1 0 0 1 1\n2 1\n2\n3\n", "holds")]
    [InlineData("aag 1 0 1 0 0 1 1\n2 1\n3\n3\n", "1")]
    [InlineData("aag 900 1 0 1 2\n40\n1800\n1800 6 40\n6 40 1\n", "1")]
    [InlineData("aag 1 0 1 0 0 0 0 2\n2 1\n1\n1\n3\n2\n", "holds lasso")]
    [InlineData("aag 1 0 1 0 0 1 0 1 1\n2 2\n1\n0\n2\n", "1 holds")]
    [InlineData("aag 0 0 0 0 0 0 0 1\n0\n", "lasso")]
    [InlineData("aag 0 0 0 0 0 1 1\n1\n0\n", "holds")]
    public void PropertiesHaveTheirMeaningInBothEncodingsAndOnBothEngines(string text, string expected)
    {
        var model = KripkeStructure.Parse(text);
        KripkeStructure binary = Read(AigerWriter.Binary(((AigerModel)model.Model).File));
        foreach (
            (KripkeStructure circuit, Engine engine) in new[]
            {
                (model, Engine.Sat),
                (model, Engine.Symbolic),
                (binary, Engine.Auto),
            }
        )
        {
            IEnumerable<Counterexample?> found = circuit.Properties.Select(property =>
                ModelChecker.Check(circuit, property.Formula!, new() { Engine = engine }).Counterexample
            );
            string.Join(
                    ' ',
                    found.Select(path =>
                        path is null ? "holds"
                        : path.Loop is null ? $"{path.Track.Count}"
                        : "lasso"
                    )
                )
                .Should()
                .Be(expected);
        }
    }

    [Theory]
    [InlineData("{x <= 3 & (x = 2 <-> x[1] & !x[0])}", Verdict.Holds)]
    [InlineData("{x + 1 != 0x4}", Verdict.Violated)]
    [InlineData("AG (\"a b\" <-> x[0] = TRUE & x[1] = 1)", Verdict.Holds)]
    [InlineData("G (l0 <-> Y i2)", Verdict.Holds)]
    [InlineData("AG EF l0", Verdict.Holds)]
    [InlineData("[A]<A>last{x = 3}", Verdict.Holds)]
    public void SymbolsAreLettersAndBitsMakeNumbers(string formula, Verdict verdict) =>
        Check("aag 5 3 1 1 1\n2\n4\n6\n8 6\n10\n10 2 4\ni0 x[0]\ni1 x[1]\no0 a b\nl0 x[0]\nc\ni9 no symbol\n", formula)
            .Verdict.Should()
            .Be(verdict);

    [Theory]
    [InlineData("aag 3 1 0 1 2\n2\n4\n4 6 2\n6 4 2\n", "5:1", "cycle")]
    [InlineData("aag 3 1 0 1 0\n2\n6\n", "3:1", "is no input, latch or gate")]
    [InlineData("aag 2 2 0 0 0\n2\n2\n", "3:1", "defined twice")]
    [InlineData("aag 2 1 0 1 1\n2\n4\n4 2", "4:4", "line ends")]
    [InlineData("aag 12 1 0 1 0\n24\n2", "3:2", "cut short")]
    [InlineData("aag 2 1 1 0 0\n2\n4 2 3\n", "3:1", "reset function")]
    [InlineData("aag 1 1 0 0 0\nx\n", "2:1", "expected an input")]
    [InlineData("aag 1 1 0 0 0\n2\ni1 a\n", "3:1", "past the end")]
    [InlineData("aag 99999999999 0 0 0 0\n", "1:5", "larger than")]
    [InlineData("aag 400000000 0 0 0 400000000\n", "1:5", "only 0 bytes follow")]
    [InlineData("aig 400000000 400000000 0 0 0\n", "1:5", "limit of 100000")]
    [InlineData("aig 5 1 0 0 1\n\u0001\u0001", "1:5", "M must be")]
    [InlineData("aig 2 1 0 1 1\n4\n\u0009\u0001", "3:1", "no earlier literal")]
    public void AWrongFileHasAPlaceAndACause(string text, string place, string cause)
    {
        InputException error = ErrorOf(() => KripkeStructure.Parse(text));
        ($"{error.Location?.Line}:{error.Location?.Column}", error.Message.Contains(cause, StringComparison.Ordinal))
            .Should()
            .Be((place, true), error.Message);
    }

    [Fact]
    public void ADeepChainOfGatesIsRead()
    {
        const int Gates = 200_000;
        string chain = string.Concat(
            Enumerable.Range(3, Gates).Reverse().Select(gate => $"{2 * gate} {(2 * gate) - 1} {2 + (2 * (gate % 2))}\n")
        );
        var model = KripkeStructure.Parse($"aag {Gates + 2} 2 0 1 {Gates}\n2\n4\n{2 * (Gates + 2)}\n{chain}");
        ModelChecker.Check(model, model.Properties[0].Formula!).Verdict.Should().Be(Verdict.Violated);
    }

    [Fact]
    public void MangledBytesGiveAResultOrALocatedError()
    {
        var random = new Generator(3);
        string binary = Encoding.Latin1.GetString(AigerWriter.Binary(((AigerModel)KripkeStructure.Parse(Arbiter).Model).File));
        int read = 0;
        for (int round = 0; round < 1_500; round++)
        {
            try
            {
                KripkeStructure model = Read(
                    Encoding.Latin1.GetBytes(random.Mangle(round % 2 == 0 ? Arbiter : binary, "0123456789 \n\0\u0080\u00FFcil"))
                );
                model
                    .Properties.Take(1)
                    .Select(property => ModelChecker.Check(model, property.Formula!).Verdict)
                    .Should()
                    .NotContain(Verdict.Unknown);
                read++;
            }
            catch (InputException error)
            {
                error.Location.Should().NotBeNull(error.Message);
            }
        }

        read.Should().BeInRange(30, 1_000);
    }

    private static KripkeStructure Read(byte[] bytes) =>
        new(ModelLoader.Read(new MemoryStream(bytes), "circuit.aig", new Budget()));
}

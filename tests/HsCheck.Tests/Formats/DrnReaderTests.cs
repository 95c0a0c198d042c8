namespace HsCheck.Tests.Formats;

public sealed class DrnReaderTests
{
    private const string Model = """
        // Exported by storm
        @type: MDP
        @parameters
        p
        @placeholders
        $0 : 1 - p
        @reward_models
        cost
        @nr_states
        3
        @nr_choices
        3
        @model
        state 0 !2 {1} [[1, 2]] init "a b"
        //[x=1 & !done]
            action go [0]
                1 : $0
                2 : [0.4, 0.9]
                0 : 0
        state 1 [0] done
        //[x=2 & !done]
            action 0
                1 : 1
        state 2
        //[x=2 & done]
            action 0
                0 : 0.5
                2 : 0.5
        """;

    [Fact]
    public void ReadsLabelsValuationsAndEveryKindOfWeight() =>
        KripkeStructure
            .Parse(Model)
            .AsKripke()
            .Should()
            .Be(
                "init 0\nprops init \"a b\" done\n0 {init \"a b\" x=1 done=false} -> 1 2\n1 {done x=2 done=false} -> 1\n2 {x=2 done=true} -> 0 2\n"
            );

    [Fact]
    public void EveryTruncationIsRefused()
    {
        for (int length = Model.IndexOf("@model", StringComparison.Ordinal); length < Model.Length; length++)
            ErrorOf(() => KripkeStructure.Parse(Model[..length])).Location.Should().NotBeNull();
    }
}

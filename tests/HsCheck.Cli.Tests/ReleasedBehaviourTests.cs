using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>
/// Released/ holds the samples of release 1.0 and what that release answered. Neither may be edited: a later release may add
/// fields, warnings and reasons below a leaf, and must keep the rest.
/// </summary>
public sealed class ReleasedBehaviourTests
{
    private static readonly string Folder = Repository.At("tests/HsCheck.Cli.Tests/Released");
    private static readonly string[] Runs = File.ReadAllLines(Path.Combine(Folder, "runs.jsonl"));

    // Measurements, and words for people: only their type is promised.
    private static readonly string[] FreeFields = ["seconds", "steps", "message", "note"];

    public static TheoryData<int> Lines => [.. Enumerable.Range(0, Runs.Length)];

    [Theory]
    [MemberData(nameof(Lines))]
    public void ReleasedInputGivesTheReleasedExitCodeAndFields(int line)
    {
        JsonNode released = JsonNode.Parse(Runs[line])!;
        string[] arguments = [.. released["arguments"]!.AsArray().Select(argument => argument!.ToString())];

        Ran ran = Start(Executable, [.. arguments, "--format", "json"], directory: Folder);

        ran.ExitCode.Should().Be((int)released["exitCode"]!, ran.Errors);
        Losses(released["report"], ran.Json, "").Should().BeEmpty();
    }

    [Theory]
    [InlineData("""{"a": 1}""", """{"b": 1}""")]
    [InlineData("""{"a": [1, 2]}""", """{"a": [1, 3]}""")]
    [InlineData("""{"seconds": 1}""", """{"seconds": "1"}""")]
    public void ALostOrChangedFieldIsNoticed(string released, string now) =>
        Losses(JsonNode.Parse(released), JsonNode.Parse(now), "").Should().NotBeEmpty();

    private static IEnumerable<string> Losses(JsonNode? released, JsonNode? now, string path)
    {
        string field = path.Split('/')[^1];
        return (released, now) switch
        {
            (JsonObject before, JsonObject after) => before.SelectMany(entry =>
                after.ContainsKey(entry.Key) ? Losses(entry.Value, after[entry.Key], $"{path}/{entry.Key}") : [$"{path}/{entry.Key}"]
            ),
            (JsonArray { Count: 0 }, JsonArray) when field is "because" or "warnings" => [],
            (JsonArray before, JsonArray after) when before.Count == after.Count => before.SelectMany(
                (item, index) => Losses(item, after[index], $"{path}/{index}")
            ),
            (JsonValue before, JsonValue after) when FreeFields.Contains(field) && before.GetValueKind() == after.GetValueKind() => [],
            _ => JsonNode.DeepEquals(released, now) ? [] : [$"{path}: {released} became {now}"],
        };
    }
}

using HsCheck;

namespace RecordingTests;

public sealed record Sample(TimeSpan At, double Celsius, bool Heating);

public sealed class ThermostatTests
{
    private static readonly Spec Requirements = Spec.Parse(
        """
        check mild: always {Celsius <= 23}
        check short-bursts: always(Heating -> duration <= 10s)
        check reacts: G (Celsius < 19 -> F[0s,2s] Heating)
        """
    );

    [Fact]
    public void TheThermostatMeetsItsRequirements()
    {
        Recording log = Recording.From(Run(switchesOffAt: 21), time: sample => sample.At);
        Requirements.Check(log, new CheckOptions { DenyWarnings = true }).ThrowIfFailed();
    }

    [Fact]
    public void OneThatSwitchesOffLateIsCaught()
    {
        Report report = Requirements.Check(Recording.From(Run(switchesOffAt: 24), time: sample => sample.At));
        Assert.Equal(["mild", "short-bursts"], report.Results.Where(result => !result.Passed).Select(result => result.Name));
        Assert.Contains("where Celsius is 23.25", Assert.Throws<CheckFailedException>(report.ThrowIfFailed).Message);
    }

    private static IEnumerable<Sample> Run(double switchesOffAt)
    {
        (double celsius, bool heating) = (20, false);
        for (int second = 0; second < 60; second++)
        {
            heating = celsius < 19 || (heating && celsius < switchesOffAt);
            yield return new Sample(TimeSpan.FromSeconds(second), celsius, heating);
            celsius += heating ? 0.5 : -0.25;
        }
    }
}

namespace HsCheck.Cli;

internal enum ExitCode
{
    Passed = 0,
    Failed = 1,
    BadInput = 2,
    Undecided = 3,
    InternalError = 4,
}

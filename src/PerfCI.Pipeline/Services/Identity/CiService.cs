namespace PerfCI.Pipeline;

internal enum CiService
{
    /// <summary>One that is only known to be CI.</summary>
    Other,
    GitHub,
    Jenkins,
    GitLab,
    Azure,
}

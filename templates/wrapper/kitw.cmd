@echo off
rem Written by `kit wrapper`. Runs the kit that this project pins, and downloads it the first time.
setlocal DisableDelayedExpansion
set "KITW_URL=@URL@"
set "KITW_SHA256=@SHA256@"

set "KITW_JAVA=java"
if defined JAVA_HOME set "KITW_JAVA=%JAVA_HOME%\bin\java"
set "KITW_HOME=%USERPROFILE%\.kit"
if defined KIT_HOME set "KITW_HOME=%KIT_HOME%"
set "KITW_JAR=%KITW_HOME%\wrapper\%KITW_SHA256%\kit.jar"
if exist "%KITW_JAR%" goto run

rem A mirror may stand in for the address: the sum decides what runs.
if defined KIT_WRAPPER_URL set "KITW_URL=%KIT_WRAPPER_URL%"
echo Downloading kit 1>&2
powershell -NoProfile -NonInteractive -Command ^
  "$ErrorActionPreference = 'Stop';" ^
  "$partial = $env:KITW_JAR + '.' + $PID;" ^
  "try {" ^
  "  [void][IO.Directory]::CreateDirectory((Split-Path $env:KITW_JAR));" ^
  "  (New-Object Net.WebClient).DownloadFile($env:KITW_URL, $partial);" ^
  "  $sum = [Security.Cryptography.SHA256]::Create().ComputeHash([IO.File]::ReadAllBytes($partial));" ^
  "  $found = [BitConverter]::ToString($sum).Replace('-', '').ToLower();" ^
  "  if ($found -ne $env:KITW_SHA256) { throw ('the download has SHA-256 ' + $found + ', and this project pins ' + $env:KITW_SHA256 + '. It was not run.') };" ^
  "  Move-Item -Force -LiteralPath $partial -Destination $env:KITW_JAR" ^
  "} catch { [Console]::Error.WriteLine('kitw: ' + $_); [IO.File]::Delete($partial); exit 2 }"
if errorlevel 1 exit /b 2

:run
"%KITW_JAVA%" -jar "%KITW_JAR%" %*
exit /b %ERRORLEVEL%

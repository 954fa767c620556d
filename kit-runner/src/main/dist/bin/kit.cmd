@echo off
rem Starts kit's client.
setlocal DisableDelayedExpansion
set "KIT_JAVA=java.exe"
if defined JAVA_HOME set "KIT_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%KIT_JAVA%" goto missing
"%KIT_JAVA%" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xms8m -jar "%~dp0..\lib\kit.jar" %*
exit /b %ERRORLEVEL%

:missing
echo kit: JAVA_HOME has no bin\java.exe. Set it to a JDK, version 17 or later. 1>&2
exit /b 2

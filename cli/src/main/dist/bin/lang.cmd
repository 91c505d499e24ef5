@echo off
rem Starts lang with the JVM options that it needs.
setlocal
set "LANG_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

"%JAVA%" --describe-module jdk.random >nul 2>&1 || "%JAVA%" --finalization=enabled -version >nul 2>&1 || (
  echo error: lang needs Java 17 or later, on PATH or in JAVA_HOME 1>&2
  exit /b 2
)

rem The heap's limit must be known before the JVM starts.
set "HEAP=-Xms512m -Xmn32m -XX:MaxRAMPercentage=50 -XX:ErgoHeapSizeLimit=3g -XX:MinHeapFreeRatio=65"
:scan
if "%~1"=="" goto run
if "%~1"=="--" goto run
if "%~1"=="--max-memory" set "HEAP=-Xmx%~2 -Dlang.memory=%~2"
shift
goto scan

:run
"%JAVA%" -XX:+UseSerialGC -XX:+UseCondCardMark -XX:-UsePerfData -XX:StackReservedPages=0 %HEAP% "-Dlang.home=%LANG_HOME%" %LANG_JAVA_OPTIONS% -jar "%LANG_HOME%\lib\lang.jar" %*
exit /b %ERRORLEVEL%

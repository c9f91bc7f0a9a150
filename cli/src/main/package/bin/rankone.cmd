@echo off
rem Runs rankone on the Java of JAVA_HOME, or else of PATH. JAVA_OPTS reaches the JVM.
setlocal
set "RANKONE_JAVA=java"
if defined JAVA_HOME set "RANKONE_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME (where java >nul 2>nul || goto nojava)
if defined JAVA_HOME if not exist "%RANKONE_JAVA%" goto nojava
"%RANKONE_JAVA%" -XX:MaxRAMPercentage=70 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\lib\rankone.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo rankone: Java 17 or later is needed; put java on PATH, or set JAVA_HOME 1>&2
exit /b 2
